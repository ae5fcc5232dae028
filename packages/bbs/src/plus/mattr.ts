// The WebAssembly of @mattrglobal/bbs-signatures, below its main entry. That entry would prefer a
// native package that is downloaded on install, and does not load in a browser. This deeper one is
// why the version is fixed.

interface Verdict {
  readonly verified: boolean;
}

interface Signed {
  readonly publicKey: Uint8Array;
  readonly signature: Uint8Array;
  readonly messages: Uint8Array[];
}

/** A malformed argument makes it panic in a task of its own, which no `catch` reaches. */
export interface Mattr {
  /** Starts the WebAssembly. */
  default(): Promise<unknown>;
  blsSign(request: {
    keyPair: { publicKey: Uint8Array; secretKey: Uint8Array };
    messages: Uint8Array[];
  }): Promise<Uint8Array>;
  blsVerify(request: Signed): Promise<Verdict>;
  blsCreateProof(request: Signed & { revealed: number[]; nonce: Uint8Array }): Promise<Uint8Array>;
  blsVerifyProof(
    request: Omit<Signed, 'signature'> & { proof: Uint8Array; nonce: Uint8Array },
  ): Promise<Verdict>;
}
