// Claims and capabilities, as they lie in a block's tree: "ClaimChain" in the protocol.

import { type Aead, loadAead } from '@ptk/cipher';
import { utf8ToBytes } from '@ptk/core';
import {
  assertOptions,
  bytesToInteger,
  checkLimit,
  decryptionFailed,
  invalid,
  invalidKey,
  joinBytes,
} from '@ptk/core/internal';
import { importKey, type Key } from '@ptk/keys';
import { sharedSecret } from '@ptk/keys/ecdh';
import type { VrfKey } from '@ptk/vrf';
import { type PublicKey, publicBytes } from '../signatures.js';
import { getVrf, VRF_PROOF_SIZE, verifyVrf } from '../vrf.js';
import { copyOf, L, sha256 } from '../wire.js';

export const MAX_CONTENT = 2 ** 20;

const [CLAIM, CLAIM_KEYS, CAPABILITY_KEYS] = [L('claim'), L('claim-keys'), L('capability-keys')];

export interface Sealed {
  /** Where it lies in the tree. */
  readonly index: Uint8Array;
  readonly sealed: Uint8Array;
}

/** An item's index, and its key. */
export interface Slot {
  readonly index: Uint8Array;
  readonly key: Uint8Array;
}

export function labelBytes(label: string): Uint8Array {
  // UTF-8 has no lone surrogates, so two labels with them would be one.
  if (typeof label !== 'string' || label === '' || /^\ufeff|[\0\p{Surrogate}]/u.test(label)) {
    throw invalid(
      'a label must be well-formed text that is not empty, without NUL or a byte-order mark',
    );
  }
  const bytes = utf8ToBytes(label.slice(0, 256));
  checkLimit('the label', bytes.length, 255, 'bytes');
  return bytes;
}

export function toContent(content: Uint8Array | string): Uint8Array {
  const bytes = typeof content === 'string' ? utf8ToBytes(content) : copyOf(content, 'the content');
  checkLimit('the content', bytes.length, MAX_CONTENT, 'bytes');
  return bytes;
}

function slotOf(scope: Uint8Array, secret: Uint8Array, info: Uint8Array): Slot {
  const bytes = sha256.hkdf({ secret, salt: scope, info, length: 64 });
  return { index: bytes.slice(0, 32), key: bytes.slice(32) };
}

let aead: Aead | undefined;

async function cipherOf({ key }: Slot) {
  aead ??= await loadAead('aes-256-gcm');
  return aead.withKey(key);
}

/** With a random nonce. */
export async function seal(slot: Slot, plaintext: Uint8Array): Promise<Sealed> {
  return {
    index: slot.index,
    sealed: joinBytes(await (await cipherOf(slot)).encrypt(plaintext, slot.index)),
  };
}

export async function unseal(slot: Slot, sealed: Uint8Array): Promise<Uint8Array> {
  if (sealed.length < 12 + 16) throw decryptionFailed();
  return (await cipherOf(slot)).decrypt(sealed, slot.index);
}

export async function ownClaim(scope: Uint8Array, key: VrfKey, label: string) {
  const { proof, output } = (await getVrf()).prove(
    key,
    joinBytes([CLAIM, scope, labelBytes(label)]),
  );
  return { proof, slot: slotOf(scope, output, CLAIM_KEYS) };
}

/** Verifying the proof is what leaves a label one slot. */
export async function provenClaim(
  scope: Uint8Array,
  vrfKey: Uint8Array,
  label: string,
  proof: Uint8Array,
) {
  const output = await verifyVrf(
    vrfKey,
    joinBytes([CLAIM, scope, labelBytes(label)]),
    proof,
    'the label',
  );
  return slotOf(scope, output, CLAIM_KEYS);
}

export function assertExchangeKey(key: Key, whose: string): void {
  if (key?.curve !== 'X25519' || key.kind !== 'secret') {
    throw invalidKey(`${whose} must be a secret X25519 key, from generateKey or importKey`);
  }
}

/** The capabilities between an owner and a reader. `own` is the secret key of the one who is `side`. */
export async function capabilities(
  scope: Uint8Array,
  side: 'owner' | 'reader',
  own: Key,
  other: Uint8Array,
) {
  assertExchangeKey(own, `the ${side}'s key`);
  // X25519 takes it, but the reader hashes its key as it derives it, and would find nothing.
  if (side === 'owner' && bytesToInteger(other, 'little-endian') >= 2n ** 255n - 19n) {
    throw invalidKey("the reader's key is not in its canonical form");
  }
  const secret = await sharedSecret(
    own,
    await importKey(other, { curve: 'X25519', kind: 'public', format: 'raw' }),
  );
  const keys = side === 'owner' ? [own.publicKey, other] : [other, own.publicKey];
  return (label: string): Slot =>
    slotOf(scope, secret, joinBytes([CAPABILITY_KEYS, ...keys, labelBytes(label)]));
}

interface Labelled {
  /** A block's. */
  readonly scope: Uint8Array;
  readonly label: string;
}

function scopeOf(args: Labelled, more: readonly string[]): Uint8Array {
  assertOptions(args, ['scope', 'label', ...more]);
  return copyOf(args.scope, 'the scope', 32);
}

/** `proof` opens the claim, so it goes only into capabilities. */
export async function encodeClaim(
  args: Labelled & { readonly vrfKey: VrfKey; readonly content: Uint8Array | string },
): Promise<Sealed & { readonly proof: Uint8Array }> {
  const [scope, content] = [scopeOf(args, ['vrfKey', 'content']), toContent(args.content)];
  const { proof, slot } = await ownClaim(scope, args.vrfKey, args.label);
  return { ...(await seal(slot, content)), proof };
}

/** Gives the sealed item at an index, or undefined if there is none. */
export type Find = (index: Uint8Array) => Uint8Array | undefined | Promise<Uint8Array | undefined>;

async function open(slot: Slot, find: Find): Promise<Uint8Array | undefined> {
  if (typeof find !== 'function') throw invalid('find must be a function from an index to an item');
  const sealed = await find(slot.index.slice());
  return sealed === undefined ? undefined : unseal(slot, copyOf(sealed, 'the item'));
}

/** Returns the content, or undefined if `find` has no such claim. */
export async function decodeClaim(
  args: Labelled & { readonly vrfKey: Uint8Array; readonly proof: Uint8Array; readonly find: Find },
): Promise<Uint8Array | undefined> {
  const scope = scopeOf(args, ['vrfKey', 'proof', 'find']);
  const [vrfKey, proof] = [
    copyOf(args.vrfKey, 'the public VRF key', 32),
    copyOf(args.proof, 'the proof'),
  ];
  const { label, find } = args;
  return open(await provenClaim(scope, vrfKey, label, proof), find);
}

export async function encodeCapability(
  args: Labelled & { readonly owner: Key; readonly reader: PublicKey; readonly proof: Uint8Array },
): Promise<Sealed> {
  const scope = scopeOf(args, ['owner', 'reader', 'proof']);
  const proof = copyOf(args.proof, 'the proof', VRF_PROOF_SIZE);
  const { label, owner, reader } = args;
  const slots = await capabilities(scope, 'owner', owner, publicBytes(reader, 'X25519'));
  return seal(slots(label), proof);
}

/** Returns the claim's proof, or undefined if `find` has no such capability. */
export async function decodeCapability(
  args: Labelled & { readonly owner: PublicKey; readonly reader: Key; readonly find: Find },
): Promise<Uint8Array | undefined> {
  const scope = scopeOf(args, ['owner', 'reader', 'find']);
  const { label, owner, reader, find } = args;
  const slots = await capabilities(scope, 'reader', reader, publicBytes(owner, 'X25519'));
  return open(slots(label), find);
}
