import { createDecipheriv, createHmac } from 'node:crypto';
import { aeads, keyWraps, loadAead, loadKeyWrap } from '@ptk/cipher';
import { sivDecrypt, sivEncrypt } from '@ptk/cipher/aes';
import { concatBytes } from '@ptk/core';
import { expect } from 'vitest';
import { agreed } from '#support/agreed';
import { fuzz, never } from '#support/fuzz';
import { filled, onEach } from './helpers.js';

const associatedData = filled(5);

for (const info of aeads) {
  const all = await onEach(loadAead, info);
  const [key, nonce] = [filled(info.keyLength), filled(info.nonceLength, 2)];
  const sealed = await all[0].encrypt({ key, nonce, associatedData, plaintext: filled(20) });

  // The key stays: under CBC, a change to its second half passes the tag.
  fuzz(`a message of ${info.id}`, {
    samples: [{ ...sealed, associatedData }],
    runs: 150,
    read: (args) => agreed(all, (aead) => aead.decrypt({ ...args, key })),
    accepted: never,
  });

  fuzz(`a joined message of ${info.id}`, {
    samples: [{ joined: concatBytes(nonce, sealed.ciphertext, sealed.tag), associatedData }],
    positional: true,
    runs: 100,
    read: ({ joined, associatedData }) =>
      agreed(all, (aead) => aead.withKey(key).decrypt(joined, associatedData)),
    accepted: never,
  });
}

{
  const all = await onEach(loadAead, await loadAead('A128CBC-HS256'));
  const [key, nonce] = [filled(32), filled(16, 2)];
  const sealed = [0, 15, 47].map((n) => all[0].encrypt({ key, nonce, plaintext: filled(n) }));

  fuzz('the blocks and the padding of CBC, under a right tag', {
    samples: (await Promise.all(sealed)).map(({ ciphertext }) => ciphertext),
    read(ciphertext) {
      const authenticated = concatBytes(nonce, ciphertext, new Uint8Array(8));
      const mac = createHmac('sha256', key.subarray(0, 16)).update(authenticated).digest();
      const tag = mac.subarray(0, 16);
      return agreed(all, (aead) => aead.decrypt({ key, nonce, ciphertext, tag }));
    },
    accepted(plaintext, { input }) {
      const cbc = createDecipheriv('aes-128-cbc', key.subarray(16), nonce).setAutoPadding(false);
      const padding = 16 - (plaintext.length % 16);
      expect([...cbc.update(input)]).toEqual([...plaintext, ...Array(padding).fill(padding)]);
    },
  });
}

for (const info of keyWraps) {
  const all = await onEach(loadKeyWrap, info);
  const kek = filled(info.keyLength);
  fuzz(`a key under ${info.id}`, {
    samples: [{ kek, wrapped: await all[0].wrap({ kek, key: filled(32, 2) }) }],
    runs: 150,
    read: (args) => agreed(all, (wrap) => wrap.unwrap(args)),
    accepted: never,
  });
}

fuzz('a message of AES-SIV', {
  samples: [1, 16, 33].map((length) => ({
    ciphertext: sivEncrypt(filled(64), filled(length), associatedData),
    associatedData,
  })),
  positional: true,
  read: ({ ciphertext, associatedData }) => sivDecrypt(filled(64), ciphertext, associatedData),
  accepted: never,
});
