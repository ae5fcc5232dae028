// What can be done with a keyset without seeing or changing its keys.
import type { Entry } from './entry.js';
import type { KeyRecord, Status } from './formats/keyset.js';
import type { Purpose, Scheme } from './key-type.js';
import type { Keyring } from './keyring.js';
import * as aead from './primitives/aead.js';
import * as authentication from './primitives/authentication.js';
import { bbs, type KeysetBbs } from './primitives/bbs.js';
import type { Aead, Decrypter, Encrypter } from './primitives/common.js';
import { type Ecdh, ecdh } from './primitives/ecdh.js';
import { type Jwks, jwks } from './primitives/jwks.js';
import { type Jwt, jwt } from './primitives/jwt.js';
import { type KeysetOprf, oprf } from './primitives/oprf.js';
import { type Prf, prf } from './primitives/prf.js';
import { type StreamingAead, streamingAead } from './primitives/streaming.js';
import { type KeysetVrf, vrf } from './primitives/vrf.js';

export interface KeyInfo extends Scheme {
  readonly keyId: number;
  readonly status: Status;
  readonly prefix: KeyRecord['prefix'];
  readonly typeUrl: string;
}

export interface KeysetInfo {
  /** Undefined if no key is of a known type. */
  readonly purpose: Purpose | undefined;
  readonly primaryKeyId: number;
  /** In the order in which they were added. */
  readonly keys: readonly KeyInfo[];
}

function infoOf(entry: Entry): KeyInfo {
  const { id, status, prefix, data } = entry.record;
  const typeUrl = data?.typeUrl ?? '';
  return Object.freeze({ keyId: id, status, prefix, typeUrl, ...entry.describe() });
}

/** Each primitive throws `ERR_PTK_INVALID_KEY` at once unless the keys are for it. */
export class KeysetHandle implements KeysetInfo {
  readonly purpose: Purpose | undefined;
  readonly primaryKeyId: number;
  readonly keys: readonly KeyInfo[];
  readonly #ring: Keyring;

  /** @internal */
  constructor(ring: Keyring) {
    this.#ring = ring;
    this.purpose = ring.purpose;
    this.primaryKeyId = ring.record.primaryKeyId;
    this.keys = Object.freeze(ring.entries.map(infoOf));
    Object.freeze(this);
  }

  aead(): Aead {
    return aead.aead(this.#ring.for('aead'));
  }

  detachedAead(): aead.DetachedAead {
    return aead.detachedAead(this.#ring.for('aead'));
  }

  deterministicAead(): Aead {
    return aead.aead(this.#ring.for('deterministic-aead'));
  }

  streamingAead(): StreamingAead {
    return streamingAead(this.#ring.for('streaming-aead'));
  }

  mac(): authentication.Mac {
    return authentication.mac(this.#ring.for('mac'));
  }

  prf(): Prf {
    return prf(this.#ring.for('prf'));
  }

  signer(): authentication.Signer {
    return authentication.signer(this.#ring.for('signature', 'secret'));
  }

  verifier(): authentication.Verifier {
    return authentication.verifier(this.#ring.for('signature'));
  }

  hybridEncrypter(): Encrypter {
    return aead.hybridEncrypter(this.#ring.for('hybrid'));
  }

  hybridDecrypter(): Decrypter {
    return aead.decrypter(this.#ring.for('hybrid', 'secret'));
  }

  jwt(): Jwt {
    return jwt(this.#ring.for('signature'));
  }

  ecdh(): Ecdh {
    return ecdh(this.#ring.for('ecdh'));
  }

  bbs(): KeysetBbs {
    return bbs(this.#ring.for('bbs'));
  }

  vrf(): KeysetVrf {
    return vrf(this.#ring.for('vrf'));
  }

  oprf(): KeysetOprf {
    return oprf(this.#ring.for('oprf'));
  }

  /** The enabled public keys, with the primary first. */
  jwks(): Promise<Jwks> {
    return jwks(this.#ring);
  }
}
