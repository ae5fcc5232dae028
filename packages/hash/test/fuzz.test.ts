import { hkdfSync } from 'node:crypto';
import { getHash, getXof } from '@ptk/hash';
import { expect } from 'vitest';
import { agreed } from '#support/agreed';
import { fuzz, never } from '#support/fuzz';
import { utf8 } from '#support/vectors';

const onEach = (get, id) => ['openssl', 'noble'].map((backend) => get(id, { backend }));
const [key, message] = [utf8('a key of thirty-two bytes, or so'), utf8('a message')];

// The key stays, as HMAC pads it with zeros.
const hashes = onEach(getHash, 'sha256');
fuzz('a tag of HMAC', {
  samples: [{ message, tag: hashes[0].hmac(key, message) }],
  positional: true,
  read: ({ message, tag }) => agreed(hashes, (H) => H.createHmac(key).update(message).verify(tag)),
  accepted: never,
});

fuzz('the arguments of HKDF', {
  samples: [{ secret: key, salt: message, info: message, length: 33 }],
  read: (args) => agreed(hashes, (H) => H.hkdf(args)),
  accepted(okm, { input: { secret, salt = '', info = '', length = 32 } }) {
    expect(okm).toEqual(new Uint8Array(hkdfSync('sha256', secret, salt, info, length)));
  },
});

const blake2xs = getXof('blake2xs');
fuzz('the parameters of BLAKE2X', {
  samples: [{ length: 33, key }],
  read: (parameters) => blake2xs.create(parameters).update(message).read(32),
  accepted: (output, { original }) => expect(output).not.toEqual(original),
});
