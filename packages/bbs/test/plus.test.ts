// What is particular to bbs-plus and to the library under it.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ptkError, root } from '#support/vectors';
import { FAILED, issued } from './issued.js';

const { bbs, key, messages, signed, request, shown } = await issued('bbs-plus');

function run(program, env = {}) {
  const options = { cwd: root, encoding: 'utf8', env: { ...process.env, ...env } };
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '--eval', program], options),
  );
}

test('refuses an empty nonce, a header, no messages and blind issuance', async () => {
  for (const nonce of [undefined, new Uint8Array()]) {
    await expect(bbs.deriveProof({ ...request, nonce })).rejects.toEqual(
      ptkError('INVALID_INPUT', /nonce/),
    );
    await expect(bbs.verifyProof({ ...shown, nonce })).rejects.toEqual(
      ptkError('INVALID_INPUT', /nonce/),
    );
  }
  const calls = {
    sign: { key, messages },
    verify: signed,
    deriveProof: request,
    verifyProof: shown,
  };
  for (const [name, options] of Object.entries(calls)) {
    await expect(bbs[name]({ ...options, header: Uint8Array.of(0) })).rejects.toEqual(
      ptkError('INVALID_INPUT', /header/),
    );
    await expect(bbs.blind[name](options)).rejects.toEqual(ptkError('UNSUPPORTED'));
  }
  await expect(bbs.sign({ key, messages: [] })).rejects.toEqual(ptkError('INVALID_INPUT'));
  await expect(bbs.sign({ key, messages: [new Uint8Array(2 ** 24 + 1)] })).rejects.toEqual(
    ptkError('LIMIT'),
  );
  await expect(bbs.deriveKey({ seed: key.exportSecret(), info: messages[0] })).rejects.toEqual(
    ptkError('INVALID_INPUT'),
  );
});

test('a proof that is cut anywhere is refused, and the process lives', async () => {
  for (let length = 0; length < shown.proof.length; length++) {
    await expect(
      bbs.verifyProof({ ...shown, proof: shown.proof.subarray(0, length) }),
    ).rejects.toEqual(FAILED);
  }
  expect(await bbs.verifyProof(shown)).toEqual(shown.revealed);
});

test('the count in a proof is held to the limit', async () => {
  const proof = new Uint8Array(2 + 129 + 380 + 32 * 1025);
  proof.set([4, 1]);
  await expect(bbs.verifyProof({ ...shown, proof, revealed: [] })).rejects.toEqual(
    ptkError('LIMIT'),
  );
});

test("each process has its own randomness, even after it has used the library's own instance", () => {
  const program = `
    import mattr from '@mattrglobal/bbs-signatures';
    import { loadBbs } from '@ptk/bbs';
    const keyPair = await mattr.generateBls12381G2KeyPair(new Uint8Array(32));
    const [messages, nonce] = [[Uint8Array.of(1)], Uint8Array.of(2)];
    const theirs = await mattr.blsSign({ keyPair, messages });
    const globals = Object.keys(globalThis).length;
    const bbs = await loadBbs('bbs-plus');
    const signature = await bbs.sign({ key: await bbs.importKey(keyPair.secretKey), messages });
    const proof = await bbs.deriveProof({ publicKey: keyPair.publicKey, signature: theirs, messages, nonce, reveal: [] });
    const added = Object.keys(globalThis).length - globals;
    console.log(JSON.stringify({ theirs: theirs.join(), signature: signature.join(), proof: proof.join(), added }));`;
  const [first, second] = [1, 2].map(() => run(program, { BBS_SIGNATURES_MODE: 'WASM' }));
  // The fault that docs/bbs.md describes. It also makes the two runs' inputs the same.
  expect(first.theirs).toBe(second.theirs);
  expect(first.signature).not.toBe(second.signature);
  expect(first.proof).not.toBe(second.proof);
  expect(first.added).toBe(0);
});

test('the library loads only for bbs-plus, and its native package never', () => {
  const program = `
    import Module from 'node:module';
    import { loadBbs } from '@ptk/bbs';
    import '@ptk/bbs/credential';
    const loaded = () => Object.keys(Module._cache).flatMap((path) => path.match(/@mattrglobal.([\\w-]+)/)?.[1] ?? []);
    await (await loadBbs()).generateKey();
    const before = loaded();
    await loadBbs('bbs-plus');
    console.log(JSON.stringify([before, loaded()]));`;
  expect(run(program, { BBS_SIGNATURES_MODE: 'NODE_JS_MODULE' })).toEqual([[], ['bbs-signatures']]);
});
