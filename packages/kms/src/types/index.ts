// The key types that ptk has. Each loads its cryptography when a key of it is first used.
import type { KeyType } from '../key-type.js';
import { aesCmac, aesCmacPrf } from './aes-cmac.js';
import { aesCtrHmac } from './aes-ctr-hmac.js';
import { aesSiv } from './aes-siv.js';
import { bbs, bbsPlus } from './bbs.js';
import { nistEcdh, x25519Ecdh } from './ecdh.js';
import { ecdsa, secp256k1 } from './ecdsa.js';
import { ecies } from './ecies.js';
import { ed25519 } from './ed25519.js';
import { hkdfPrf, hmacPrf } from './hash-prf.js';
import { hmac } from './hmac.js';
import { hpke } from './hpke.js';
import { aesGcm, aesGcmSiv, chacha20Poly1305, xchacha20Poly1305 } from './nonce-aead.js';
import { oprf } from './oprf.js';
import { aesCtrHmacStreaming, aesGcmStreaming } from './streaming.js';
import { ecvrf } from './vrf.js';

export const BUILT_IN: readonly KeyType[] = [
  ...[aesGcm, aesGcmSiv, chacha20Poly1305, xchacha20Poly1305, aesCtrHmac],
  aesSiv,
  ...[aesGcmStreaming, aesCtrHmacStreaming],
  ...[hmac, aesCmac],
  ...[hkdfPrf, hmacPrf, aesCmacPrf],
  ...[ed25519, ecdsa, secp256k1],
  ...[hpke, ecies],
  ...[x25519Ecdh, nistEcdh],
  ...[bbs, bbsPlus],
  ecvrf,
  oprf,
];
