// `#openssl` on Node. Elsewhere it is engine-none.ts.
import crypto from 'node:crypto';
import type { HashId, XofId } from './algorithms.js';
import type { Engine, HashCore, XofCore } from './engine.js';

/** node:crypto refuses 2 GiB in one call. */
const MAX_UPDATE = 2 ** 30;

const nameOf = (id: HashId | XofId): string =>
  id === 'blake2b' ? 'blake2b512' : id === 'blake2s' ? 'blake2s256' : id;

/** For a digest, Node allocates a Buffer more slowly than it hashes a block. A string is cheap. */
function bytesOf(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

function feed(target: crypto.Hash | crypto.Hmac, data: Uint8Array): void {
  let rest = data;
  for (; rest.length > MAX_UPDATE; rest = rest.subarray(MAX_UPDATE)) {
    target.update(rest.subarray(0, MAX_UPDATE));
  }
  target.update(rest);
}

function hashCore(hash: crypto.Hash): HashCore {
  return {
    update: (data) => feed(hash, data),
    digest: () => bytesOf(hash.digest('binary')),
    clone: () => hashCore(hash.copy()),
  };
}

/**
 * node:crypto squeezes only once. So a read past what is held squeezes a copy of the state from the
 * start, for twice as much, which keeps the total time in proportion to the total length.
 */
function shakeCore(hash: crypto.Hash, held: Uint8Array = new Uint8Array(), position = 0): XofCore {
  return {
    update: (data) => feed(hash, data),
    read(length) {
      const end = position + length;
      if (end > held.length) {
        held = hash.copy({ outputLength: Math.max(end, 2 * held.length) }).digest();
      }
      const output = new Uint8Array(held.subarray(position, end));
      position = end;
      return output;
    },
    clone: () => shakeCore(hash.copy({ outputLength: 1 }), held, position),
  };
}

const available = new Map<string, boolean>();

/** Runtimes on BoringSSL, and FIPS builds, lack some of the algorithms. */
function has(id: HashId | XofId): boolean {
  if (!available.has(id)) {
    try {
      crypto.createHash(nameOf(id), id.startsWith('shake') ? { outputLength: 1 } : {});
      available.set(id, true);
    } catch {
      available.set(id, false);
    }
  }
  return available.get(id) === true;
}

export const openssl: Engine | undefined = {
  name: 'openssl',
  has,
  digest(id, data) {
    if (data.length <= MAX_UPDATE) return bytesOf(crypto.hash(nameOf(id), data, 'binary'));
    const hash = crypto.createHash(nameOf(id));
    feed(hash, data);
    return bytesOf(hash.digest('binary'));
  },
  hash: (id) => hashCore(crypto.createHash(nameOf(id))),
  hmac(id, key) {
    const hmac = crypto.createHmac(nameOf(id), key);
    return { update: (data) => feed(hmac, data), digest: () => bytesOf(hmac.digest('binary')) };
  },
  xof: (id) => shakeCore(crypto.createHash(id, { outputLength: 1 })),
};
