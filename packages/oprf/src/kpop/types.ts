import type { PaillierKey } from '@ptk/keys/paillier';
import type { Blinded, ClientState, Evaluation, OprfKey, Protocol } from '../types.js';

type Bytes = Uint8Array;

export interface KpopClient {
  blind(inputs: readonly Bytes[], info: Bytes): Blinded;
  /** There is no proof. The state remembers `info`; if it is given, it must be the same. */
  finalize(state: ClientState | Bytes, evaluation: Evaluation, info?: Bytes): Bytes[];
}

/** One function of a key, an input and `info`, with two ways to compute it together. */
export interface Kpop extends Protocol<'kpop'> {
  /** The server knows `info`. */
  readonly publicInput: {
    client(): KpopClient;
    server(key: OprfKey | Bytes): {
      blindEvaluate(blinded: readonly Bytes[], info: Bytes): Evaluation;
      evaluate(input: Bytes, info: Bytes): Bytes;
    };
  };
  /**
   * The server learns neither. Both sides must follow the protocol: a client that does not can
   * work out the key, and a server that does not can learn about `info`. See docs/kpop.md.
   */
  readonly privateInput: {
    client(encryptedKey: Bytes): KpopClient;
    /** Each `key` needs a Paillier key of its own. */
    server(
      key: OprfKey | Bytes,
      paillierKey: PaillierKey,
    ): {
      /** For clients. It differs for each call of `server`, and all stay good. */
      readonly encryptedKey: Bytes;
      blindEvaluate(blinded: readonly Bytes[]): Evaluation;
      evaluate(input: Bytes, info: Bytes): Bytes;
    };
  };
}
