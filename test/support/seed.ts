import fc from 'fast-check';

// Fixed, so that a failure repeats. PTK_SEED tries other cases.
fc.configureGlobal({ seed: Number(process.env.PTK_SEED ?? 9381) });
