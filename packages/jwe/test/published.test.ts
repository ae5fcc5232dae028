import { readdirSync, readFileSync } from 'node:fs';
import { decrypt, unwrapKey } from '@ptk/jwe';
import { unpack } from '@ptk/jwe/didcomm';
import { withRandomness } from '@ptk/jwe/testing';
import { importKey } from '@ptk/keys';
import { expect } from 'vitest';
import { bytes, hex, testPublished, utf8 } from '#support/vectors';
import { b64, unb64 } from './parties.js';

const partiesOf = ({ apu, apv }) => ({ apu: unb64(apu), apv: unb64(apv) });

async function derives(header, ephemeral, to, from, expected) {
  const { alg, enc, epk } = header;
  const { agreeKey } = withRandomness({ ephemeralKey: await importKey(ephemeral) });
  const { cek, wrapped } = await agreeKey({ to, from, alg, enc, ...partiesOf(header) });
  expect([hex(cek), wrapped.epk]).toEqual([expected, epk]);
  expect(hex(await unwrapKey({ alg, enc, epk, ...partiesOf(header) }, { key: to, from }))).toBe(
    expected,
  );
}

testPublished('RFC 7518, appendix C', 'jose/rfc7518-c-ecdh-es.json', (c) =>
  derives(c.header, c.alice_ephemeral, c.bob, undefined, c.derived_key),
);

testPublished('ECDH-1PU, appendix A', 'jose/ecdh-1pu-04.json', ({ appendix_a: a }) =>
  derives(a.header, a.alice_ephemeral, a.bob_static, a.alice_static, a.derived_key),
);

testPublished(
  'ECDH-1PU, appendix B, read and written',
  'jose/ecdh-1pu-04.json',
  async ({ appendix_b: b }) => {
    const keys = [b.bob_static, b.charlie_static];
    for (const key of keys) {
      expect(hex((await decrypt(b.jwe, { keys: key, from: b.alice_static })).plaintext)).toBe(
        b.plaintext,
      );
    }
    const { alg, enc } = b.protected_header;
    const fixed = {
      ephemeralKey: await importKey(b.alice_ephemeral),
      cek: bytes(b.cek),
      iv: bytes(b.iv),
    };
    const to = keys.map((key, i) => ({ key, kid: b.jwe.recipients[i].header.kid }));
    const options = { to, from: b.alice_static, alg, enc, ...partiesOf(b.protected_header) };
    const written = JSON.parse(await withRandomness(fixed).encrypt(bytes(b.plaintext), options));
    expect({ ...written, unprotected: b.jwe.unprotected }).toEqual(b.jwe);
  },
);

testPublished('RFC 7520, sections 5.4 and 5.5, written', 'jose/rfc7520/jwe', async (_, folder) => {
  const names = readdirSync(folder).filter((name) => /^5_[45]\./.test(name));
  expect(names).toHaveLength(2);
  for (const name of names) {
    const {
      input,
      generated,
      encrypting_key: expected,
    } = JSON.parse(readFileSync(`${folder}/${name}`, 'utf8'));
    const { wrapKey, agreeKey } = withRandomness({ ephemeralKey: await importKey(expected.epk) });
    const options = { to: input.key, alg: input.alg };
    if (generated.cek)
      expect(b64((await wrapKey(unb64(generated.cek), options)).encryptedKey)).toBe(
        expected.encrypted_key,
      );
    else expect(b64((await agreeKey({ ...options, enc: input.enc })).cek)).toBe(expected.cek);
  }
});

testPublished(
  'RFC 7520, section 5.3, with a passphrase',
  'jose/rfc7520/jwe/5_3.key_wrap_using_pbes2-aes-keywrap_with-aes-cbc-hmac-sha2.json',
  async ({ input, output }) => {
    const { plaintext } = await decrypt(output.compact, { keys: { passphrase: input.pwd } });
    expect(plaintext).toEqual(utf8(input.plaintext));
  },
);

testPublished('DIDComm v2, appendix C.3', 'jose/didcomm-v2', async (_, folder) => {
  const read = (name) => JSON.parse(readFileSync(`${folder}/${name}`, 'utf8'));
  const from = read('alice-secrets.json').map(({ d: _, ...jwk }) => jwk);
  const secrets = read('bob-secrets.json');
  let opened = 0;
  for (const name of readdirSync(folder).filter((name) => name.startsWith('encrypted'))) {
    const envelope = read(name);
    for (const { header } of envelope.recipients) {
      const keys = secrets.find((jwk) => jwk['kid '] === header.kid);
      const isNested = name.includes('authcrypt-anoncrypt');
      const inner = isNested ? (await unpack(envelope, { keys })).plaintext : envelope;
      const isAuthcrypt = name.includes('authcrypt');
      const { plaintext, sender, protectedHeader } = await unpack(inner, {
        keys,
        ...(isAuthcrypt && { from }),
      });
      expect(sender?.metadata.kid).toBe(protectedHeader.skid);
      const json = JSON.parse(Buffer.from(plaintext));
      const message = name.includes('signed')
        ? JSON.parse(Buffer.from(json.payload, 'base64url'))
        : json;
      expect(message.body).toEqual(read('plaintext.json').body);
      opened++;
    }
  }
  expect(opened).toBe(14);
});
