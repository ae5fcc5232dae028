// The server of an OPRF, through @ptk/oprf.
import { assertOptions } from '@ptk/core/internal';
import type { Mode } from '@ptk/oprf';
import type { Keyring } from '../keyring.js';
import { onSnapshots } from '../snapshot.js';
import type { KeyChoice } from './prf.js';

type Bytes = Uint8Array;

export interface OprfChoice extends KeyChoice {
  /** A POPRF needs it, and the other modes refuse it. */
  readonly info?: Bytes | undefined;
}

/** Each key gives other outputs. All calls use the primary, unless `keyId` names another. */
export interface KeysetOprf {
  /** What a client needs. */
  publicKey(
    options?: KeyChoice,
  ): Promise<{ mode: Mode; suite: string; publicKey: Bytes; keyId: number }>;
  blindEvaluate(
    blinded: readonly Bytes[],
    options?: OprfChoice,
  ): Promise<{ evaluated: readonly Bytes[]; proof?: Bytes; keyId: number }>;
  evaluate(input: Bytes, options?: OprfChoice): Promise<{ output: Bytes; keyId: number }>;
}

export function oprf(ring: Keyring<'oprf'>): KeysetOprf {
  async function serverFor(options: OprfChoice) {
    assertOptions(options, ['info', 'keyId']);
    const { info, keyId = ring.record.primaryKeyId } = options;
    const server = await ring.for('oprf', 'secret').getEnabled(keyId).secret();
    return { server, keyId, last: (info === undefined ? [] : [info]) as [Bytes] };
  }

  return onSnapshots<KeysetOprf>({
    async publicKey(options = {}) {
      assertOptions(options, ['keyId']);
      const { keyId = ring.record.primaryKeyId } = options;
      const { mode, suite, publicKey } = await ring.getEnabled(keyId).public();
      return { mode, suite, publicKey: new Uint8Array(publicKey), keyId };
    },
    async blindEvaluate(blinded, options = {}) {
      const { server, keyId, last } = await serverFor(options);
      return { ...server.blindEvaluate(blinded, ...last), keyId };
    },
    async evaluate(input, options = {}) {
      const { server, keyId, last } = await serverFor(options);
      return { output: server.evaluate(input, ...last), keyId };
    },
  });
}
