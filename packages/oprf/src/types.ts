import type { SuiteId } from './suites.js';

type Bytes = Uint8Array;

export type Mode = 'oprf' | 'voprf' | 'poprf';

/** A secret key of one suite and mode. Printing it does not show the secret. */
export interface OprfKey {
  readonly suite: string;
  readonly mode: Mode | 'kpop' | 'pythia';
  readonly publicKey: Bytes;
  /** The scalar that `importKey` takes. */
  exportSecret(): Bytes;
}

/** What `finalize` needs of `blind`. Printing it shows none of that. */
export interface ClientState {
  /** Bytes that `finalize` takes in its place, in any process. They are as secret as the inputs. */
  exportSecret(): Bytes;
}

export interface Blinded {
  readonly state: ClientState;
  /** For the server: one for each input. */
  readonly blinded: Bytes[];
}

export interface Evaluation {
  readonly evaluated: readonly Bytes[];
}

export interface ProvenEvaluation extends Evaluation {
  /** One for the whole batch. */
  readonly proof: Bytes;
}

export interface Protocol<M extends Mode | 'kpop' = Mode> {
  generateKey(): OprfKey;
  /** The RFC's DeriveKeyPair. The seed is 32 or more secret, random bytes. */
  deriveKey(seed: Bytes, info?: Bytes): OprfKey;
  /** Give a secret to one mode of one suite. */
  importKey(secretKey: Bytes): OprfKey;

  readonly suite: SuiteId;
  readonly mode: M;
  /** The name of the back end in use. */
  readonly backend: string;
  /** The lengths of the encodings, in bytes. A proof is two scalars. */
  readonly elementSize: number;
  readonly scalarSize: number;
  readonly outputSize: number;
}

/** The base mode. The client can't tell which key the server used. */
export interface Oprf extends Protocol<'oprf'> {
  client(): {
    blind(inputs: readonly Bytes[]): Blinded;
    finalize(state: ClientState | Bytes, evaluation: Evaluation): Bytes[];
  };
  server(key: OprfKey | Bytes): {
    readonly publicKey: Bytes;
    blindEvaluate(blinded: readonly Bytes[]): Evaluation;
    /** The output that a client would get. */
    evaluate(input: Bytes): Bytes;
  };
}

/** The server proves that it used the key that the client knows. */
export interface Voprf extends Protocol<'voprf'> {
  client(publicKey: Bytes): {
    blind(inputs: readonly Bytes[]): Blinded;
    /** Returns the outputs, or throws unless the proof holds. */
    finalize(state: ClientState | Bytes, evaluation: ProvenEvaluation): Bytes[];
  };
  server(key: OprfKey | Bytes): {
    readonly publicKey: Bytes;
    blindEvaluate(blinded: readonly Bytes[]): ProvenEvaluation;
    evaluate(input: Bytes): Bytes;
  };
}

/** Like `Voprf`, and the output also depends on `info`, which both sides know. */
export interface Poprf extends Protocol<'poprf'> {
  client(publicKey: Bytes): {
    blind(inputs: readonly Bytes[], info: Bytes): Blinded;
    /** The state remembers `info`. If it is given, it must be the same. */
    finalize(state: ClientState | Bytes, evaluation: ProvenEvaluation, info?: Bytes): Bytes[];
  };
  server(key: OprfKey | Bytes): {
    readonly publicKey: Bytes;
    blindEvaluate(blinded: readonly Bytes[], info: Bytes): ProvenEvaluation;
    evaluate(input: Bytes, info: Bytes): Bytes;
  };
}

export interface OprfSuite {
  readonly oprf: Oprf;
  readonly voprf: Voprf;
  readonly poprf: Poprf;
}
