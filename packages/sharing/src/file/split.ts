import { joinBytes } from '@ptk/core/internal';
import { sampler } from '../field.js';
import { checkQuorum, type Quorum } from '../scheme.js';
import { shamir } from '../shamir.js';
import { MAX_SHARE_FILES, seedField, writeHeaders } from './header.js';
import { Reader, type Source } from './reader.js';
import { FULL_PLAINTEXT, segmentCipher } from './segments.js';

/** Yields the next piece of every share, in flat memory. The pieces of one step may be one array. */
export function splitStream(secret: Source, quorum: Quorum): AsyncGenerator<Uint8Array[]> {
  return pieces(new Reader(secret, 'the secret'), checkQuorum(quorum, 2, MAX_SHARE_FILES));
}

async function* pieces(reader: Reader, quorum: Quorum): AsyncGenerator<Uint8Array[]> {
  try {
    const field = seedField();
    const seed = sampler(field.order)();
    const { id, headers } = writeHeaders(quorum, shamir(field, quorum).split(seed));
    const cipher = await segmentCipher(seed, id);
    yield headers;
    const buffer = new Uint8Array(FULL_PLAINTEXT);
    for (let number = 0, isLast = false; !isLast; number++) {
      const plaintext = await reader.fill(buffer);
      isLast = plaintext.length < FULL_PLAINTEXT;
      yield new Array(quorum.shares).fill(await cipher.seal(number, plaintext));
    }
  } finally {
    await reader.close();
  }
}

/** The contents of the share files. */
export async function split(secret: Source, quorum: Quorum): Promise<Uint8Array[]> {
  // The caller may wipe the secret without waiting.
  const source = secret instanceof Uint8Array ? new Uint8Array(secret) : secret;
  const steps: Uint8Array[][] = [];
  for await (const step of splitStream(source, quorum)) steps.push(step);
  return (steps[0] as Uint8Array[]).map((_, i) =>
    joinBytes(steps.map((step) => step[i] as Uint8Array)),
  );
}
