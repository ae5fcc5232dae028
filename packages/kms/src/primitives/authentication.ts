// MACs and signatures: the key's prefix, and then its own output.

import { concatBytes, equalBytes } from '@ptk/core';
import { assertBytes, assertNoMore, failed } from '@ptk/core/internal';
import type { Entry } from '../entry.js';
import type { Later } from '../key-type.js';
import type { Keyring } from '../keyring.js';
import { firstThatHolds, held, join } from './common.js';

export interface Mac {
  compute(message: Uint8Array): Promise<Uint8Array>;
  /** Returns a copy of the message, or throws `ERR_PTK_VERIFICATION_FAILED`. */
  verify(tag: Uint8Array, message: Uint8Array): Promise<Uint8Array>;
}

export interface Signer {
  sign(message: Uint8Array): Promise<Uint8Array>;
}

export interface Verifier {
  /** Returns a copy of the message, or throws `ERR_PTK_VERIFICATION_FAILED`. */
  verify(signature: Uint8Array, message: Uint8Array): Promise<Uint8Array>;
}

type Kind = 'mac' | 'signature';

/** A LEGACY key covers a zero byte after the message. */
const covered = ({ record }: Entry<Kind>, message: Uint8Array): Uint8Array =>
  record.prefix === 'LEGACY' ? concatBytes(message, Uint8Array.of(0)) : message;

function producing<P extends Kind>(
  { primary }: Keyring<P>,
  produce: (entry: Entry<P>, data: Uint8Array) => Later<Uint8Array>,
) {
  return async (message: Uint8Array, ...rest: never[]): Promise<Uint8Array> => {
    assertNoMore(rest, 'the call takes one message');
    assertBytes(message, 'the message');
    const data = covered(primary, held(message, primary.immediate.compute));
    return join(primary.prefix, await produce(primary, data));
  };
}

function verifying<P extends Kind>(
  ring: Keyring<P>,
  name: string,
  holds: (entry: Entry<P>, output: Uint8Array, data: Uint8Array) => Promise<boolean>,
) {
  return async (given: Uint8Array, claimed: Uint8Array, ...rest: never[]): Promise<Uint8Array> => {
    assertNoMore(rest, `verify takes ${name} and the message`);
    assertBytes(given, name);
    assertBytes(claimed, 'the message');
    // The result is what was verified, whatever becomes of the caller's buffer.
    const [output, message] = [held(given), held(claimed)];
    const failure = () =>
      failed(
        [`${name} does not match this message under any enabled key`, ring.whyNot(output) ?? []]
          .flat()
          .join('; '),
      );
    const attempt = async (entry: Entry<P>): Promise<Uint8Array> => {
      const own = output.subarray(entry.prefix.length);
      if ((await holds(entry, own, covered(entry, message))) === true) return message;
      throw failure();
    };
    return firstThatHolds(ring.candidates(output), attempt, failure);
  };
}

export function mac(ring: Keyring<'mac'>): Mac {
  const tagOf = (entry: Entry<'mac'>, data: Uint8Array) =>
    entry.run('compute', (key) => key.compute(data));
  return {
    compute: producing(ring, tagOf),
    verify: verifying(ring, 'the tag', async (entry, tag, data) =>
      equalBytes(await tagOf(entry, data), tag),
    ),
  };
}

export const signer = (ring: Keyring<'signature'>): Signer => ({
  sign: producing(ring, async (entry, data) => (await entry.secret()).sign(data)),
});

export const verifier = (ring: Keyring<'signature'>): Verifier => ({
  verify: verifying(ring, 'the signature', async (entry, signature, data) =>
    (await entry.public()).holds(signature, data),
  ),
});
