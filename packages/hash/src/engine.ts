export type HashId = 'sha256' | 'sha512';

export interface EngineState {
  update(data: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** What a platform supplies. The `#engine` import picks node:crypto or @noble/hashes. */
export interface Engine {
  hash(id: HashId): EngineState;
  hmac(id: HashId, key: Uint8Array): EngineState;
}
