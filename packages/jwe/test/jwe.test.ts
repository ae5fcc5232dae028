import { decrypt, encrypt, inspect } from '@ptk/jwe';
import { generateKey } from '@ptk/keys';
import { describe, expect, test } from 'vitest';
import { ptkError, shipped, utf8 } from '#support/vectors';
import {
  b64,
  CBC,
  CURVES,
  FAILED,
  GCM,
  MESSAGE,
  parties,
  secretJwk,
  unb64,
  WRAPS,
} from './parties.js';

const { alice, bob, carol } = await parties('X25519', (name) => name);
const aad = utf8('in the clear');

test.each(CURVES)('every alg with every enc that is safe, on %s', async (curve) => {
  const { alice, bob, carol } = await parties(curve);
  let n = 0;
  for (const from of [undefined, alice]) {
    for (const wrap of ['', ...WRAPS]) {
      for (const enc of [...GCM, ...CBC, 'XC20P']) {
        const format = ['compact', 'flattened', 'general'][n++ % 3];
        const to = wrap && format === 'general' ? [carol, bob] : [bob];
        const alg = `ECDH-${from ? '1PU' : 'ES'}${wrap}`;
        const sealing = encrypt(MESSAGE, { to, from, alg, enc, format });
        if (from && wrap && !CBC.includes(enc)) {
          await expect(sealing).rejects.toEqual(ptkError('UNSUPPORTED', /forge/));
          continue;
        }
        expect(inspect(await sealing)).toMatchObject({ format, protectedHeader: { alg, enc } });
        expect((await decrypt(await sealing, { keys: bob, from })).plaintext).toEqual(MESSAGE);
      }
    }
  }
});

test('the defaults', async () => {
  const seen = async (options) => {
    const { format, protectedHeader } = inspect(await encrypt(new Uint8Array(), options));
    return `${format} ${protectedHeader.alg} ${protectedHeader.enc}`;
  };
  expect(await seen({ to: bob })).toBe('compact ECDH-ES+A256KW A256GCM');
  expect(await seen({ to: bob, from: alice, aad })).toBe('flattened ECDH-1PU+A256KW A256CBC-HS512');
  expect(await seen({ to: [bob, carol], enc: 'xc20p' })).toBe('general ECDH-ES+A256KW XC20P');
  expect(await seen({ to: { ...bob.exportJwk(), alg: 'ECDH-ES' } })).toBe(
    'compact ECDH-ES A256GCM',
  );
  expect(await seen({ to: { kty: 'oct', k: b64(new Uint8Array(16)), alg: 'A128GCM' } })).toBe(
    'compact dir A128GCM',
  );
});

test('nothing random is used twice', async () => {
  const [a, b] = await Promise.all(
    [0, 1].map(async () => (await encrypt(MESSAGE, { to: bob })).split('.')),
  );
  expect(a.filter((part) => b.includes(part))).toEqual([]);
});

test("ECDH-ES+XC20PKW has the draft's iv and tag, for each recipient", async () => {
  const jwe = await encrypt(MESSAGE, { to: [bob, carol], alg: 'ECDH-ES+XC20PKW' });
  for (const { header, encrypted_key } of JSON.parse(jwe).recipients) {
    expect([header.iv, encrypted_key, header.tag].map((text) => unb64(text).length)).toEqual([
      24, 32, 16,
    ]);
  }
});

test('an epk on P-521 keeps its leading zeros', async () => {
  const to = await generateKey('P-521');
  const coordinates = [];
  for (let i = 0; i < 20; i++) {
    const { x, y } = inspect(await encrypt(MESSAGE, { to })).protectedHeader.epk;
    coordinates.push(unb64(x), unb64(y));
  }
  expect(coordinates.map(({ length }) => length)).toEqual(Array(40).fill(66));
  expect(coordinates.map(([first]) => first)).toContain(0);
});

test('a bad wrapped key, tag or padding give one error, with no cause', async () => {
  const [{ cases }] = shipped('jwe/edge-cases.json');
  const bad = cases.filter(({ comment }) =>
    /^A changed|padding|wrong length|cut GCM|^No /.test(comment),
  );
  expect(bad).toHaveLength(10);
  for (const { jwe, key } of bad) {
    const error = await decrypt(jwe, { keys: key }).catch((error) => error);
    expect([error, error.cause]).toEqual([FAILED, undefined]);
  }
});

describe('with from', async () => {
  const jwe = await encrypt(MESSAGE, { to: [bob, carol], from: alice });

  test('sender is the public key that the message is from', async () => {
    const from = [carol, await generateKey('Ed25519'), { keys: [secretJwk(alice)] }];
    const { sender } = await decrypt(jwe, { keys: bob, from });
    expect([sender.kind, sender.exportJwk()]).toEqual(['public', alice.exportJwk()]);
    await expect(decrypt(jwe, { keys: bob, from: carol })).rejects.toEqual(FAILED);
    await expect(decrypt(jwe, { keys: bob })).rejects.toEqual(
      ptkError('INVALID_INPUT', /names as "alice"/),
    );
  });

  test('no anonymous message passes, whatever from is', async () => {
    const shared = { kty: 'oct', k: b64(new Uint8Array(32)) };
    for (const options of [
      { to: bob },
      { to: bob, alg: 'ECDH-ES' },
      { to: shared },
      { to: shared, alg: 'dir' },
    ]) {
      const anonymous = await encrypt(MESSAGE, options);
      const open = (rest) => decrypt(anonymous, { keys: [bob, shared], ...rest });
      await expect(open({ from: alice })).rejects.toEqual(
        ptkError('DECRYPTION_FAILED', /anonymous/),
      );
      for (const rest of [
        ...[[], null, '', false, { keys: [] }, [undefined], shared].map((from) => ({ from })),
        { sender: alice },
      ]) {
        await expect(open(rest)).rejects.toMatchObject({ name: 'PtkError' });
      }
    }
  });

  test('nor an anonymous recipient beside an authenticated one', async () => {
    const mixed = JSON.parse(
      await encrypt(MESSAGE, { to: [bob, { passphrase: 'x' }], enc: CBC[2] }),
    );
    const { header, encrypted_key } = mixed.recipients[0];
    mixed.recipients[1] = {
      header: { ...header, alg: 'ECDH-1PU+A256KW', skid: 'alice' },
      encrypted_key,
    };
    expect((await decrypt(mixed, { keys: bob })).sender).toBeUndefined();
    await expect(decrypt(mixed, { keys: bob, from: alice })).rejects.toEqual(FAILED);
  });

  test("one known sender can't take another's id", async () => {
    for (const kid of ['alice', alice.thumbprint()]) {
      const forged = await encrypt(MESSAGE, { to: bob, from: { key: carol, kid } });
      await expect(decrypt(forged, { keys: bob, from: [alice, carol] })).rejects.toEqual(FAILED);
    }
  });
});

describe('keys', () => {
  test('a JWK that has a member twice is refused', async () => {
    const to = JSON.stringify(bob.exportJwk()).replace('{', `{"x":"${carol.exportJwk().x}",`);
    await expect(encrypt(MESSAGE, { to })).rejects.toThrow(/has the member "x" twice/);
  });

  test('an id on the wire is a hint, and can differ from the stored one or be left out', async () => {
    const to = [
      { key: carol, kid: 'bob' },
      { key: bob, kid: null },
    ];
    const jwe = await encrypt(MESSAGE, { to, from: { key: alice, kid: 'a' } });
    expect(inspect(jwe).recipients.map(({ kid, skid }) => [kid, skid])).toEqual([
      ['bob', 'a'],
      [undefined, 'a'],
    ]);
    for (const keys of [bob, carol, [alice, bob]]) {
      expect((await decrypt(jwe, { keys, from: alice })).plaintext).toEqual(MESSAGE);
    }
  });

  test('a set gives its keys for encryption, and a JWK that changes is read again', async () => {
    const signing = { ...alice.exportJwk(), use: 'sig' };
    const jwe = await encrypt(MESSAGE, {
      to: JSON.stringify({ keys: [signing, bob.exportJwk(), { kty: 'EC', crv: 'BP-256' }] }),
    });
    expect(inspect(jwe).recipients.map(({ kid }) => kid)).toEqual(['bob']);
    const jwk = secretJwk(bob);
    await decrypt(jwe, { keys: jwk });
    await expect(decrypt(jwe, { keys: Object.assign(jwk, secretJwk(carol)) })).rejects.toEqual(
      FAILED,
    );
  });

  test('each key that is passed over is reported', async () => {
    const reasons = [];
    const onSkip = ({ message }) => reasons.push(message);
    const jwe = await encrypt(MESSAGE, { to: { keys: [bob.exportJwk(), { kty: 'NEW' }] }, onSkip });
    await decrypt(jwe, {
      keys: [{ ...secretJwk(bob), key_ops: ['wrapKey'] }, carol.toPublic(), bob],
      onSkip,
    });
    expect(reasons).toEqual(
      [/^`to`, key 2: .*"kty"/, /^`keys`, key 1: .*"wrapKey"/, /key 2: .*public key/].map((text) =>
        expect.stringMatching(text),
      ),
    );
  });

  test('the result names both keys, under the ids that the caller gave', async () => {
    const jwe = await encrypt(MESSAGE, { to: carol, from: alice });
    const { sender, recipient } = await decrypt(jwe, {
      keys: [bob, carol],
      from: { key: alice.exportPem(), kid: 'a' },
    });
    expect([sender.metadata.kid, recipient.kind, recipient.metadata.kid]).toEqual([
      'a',
      'public',
      'carol',
    ]);
  });

  test("another recipient's bad epk, or an unusable sender, does not stand in the way", async () => {
    const json = JSON.parse(
      await encrypt(MESSAGE, {
        to: [{ key: carol, kid: 'bob' }, { key: bob, kid: null }, await generateKey('P-256')],
      }),
    );
    const zeros = b64(new Uint8Array(32));
    json.recipients[0].header.epk.x = zeros;
    expect((await decrypt(json, { keys: bob })).plaintext).toEqual(MESSAGE);
    const jwe = await encrypt(MESSAGE, { to: bob, from: { key: alice, kid: null } });
    const { sender } = await decrypt(jwe, {
      keys: bob,
      from: [{ ...carol.exportJwk(), x: zeros }, alice],
    });
    expect(sender.metadata.kid).toBe('alice');
  });

  test('arguments are left as they were', async () => {
    const options = {
      to: [secretJwk(bob), { kty: 'oct', k: b64(new Uint8Array(16)) }],
      aad,
      header: { a: [1] },
    };
    const [before, plaintext] = [structuredClone(options), new Uint8Array(2 ** 22)];
    await encrypt(plaintext, options);
    expect([options, plaintext.length, options.to.some(Object.isFrozen)]).toEqual([
      before,
      2 ** 22,
      false,
    ]);
  });
});

test.each(
  [
    [{ to: [] }, 'INVALID_INPUT', /at least one key/],
    [{ to: utf8(bob.exportPem()) }, 'INVALID_KEY', /bytes could be any kind/],
    [{ to: [bob, { ...carol.exportJwk(), use: 'sig' }] }, 'INVALID_KEY', /number 2: .*"sig"/],
    [{ to: { ...bob.exportJwk(), alg: 'ECVRF-P256-SHA256-TAI' } }, 'INVALID_KEY', /one purpose/],
    [{ to: { ...bob.exportJwk(), key_ops: ['verify'] } }, 'INVALID_KEY', /one purpose/],
    [
      { to: { ...bob.exportJwk(), alg: 'ECDH-ES' }, alg: 'ECDH-ES+A128KW' },
      'INVALID_KEY',
      /"alg" is ECDH-ES,/,
    ],
    [{ to: { ...bob.exportJwk(), x: b64(new Uint8Array(32)) } }, 'INVALID_KEY', /low order/],
    [{ to: await generateKey('Ed25519') }, 'INVALID_KEY', /for signatures/],
    [{ to: { kty: 'oct', k: 'AAAA' } }, 'INVALID_KEY', /not 3/],
    [{ to: { passphrase: '' } }, 'INVALID_KEY', /empty/],
    [
      { to: { kty: 'oct', k: b64(new Uint8Array(16)), key_ops: ['unwrapKey'] } },
      'INVALID_KEY',
      /one purpose/,
    ],
    [{ from: { ...secretJwk(alice), alg: 'ECDH-ES' } }, 'INVALID_KEY', /"alg" is ECDH-ES,/],
    [{ apu: new Uint8Array(2 ** 18) }, 'LIMIT', /headers/],
    [{ header: { toJSON() {} } }, 'INVALID_INPUT', /as JSON/],
    [{ to: { passphrase: 'x' }, from: alice }, 'INVALID_KEY', /needs an elliptic-curve key/],
    [{ from: alice.toPublic() }, 'INVALID_KEY', /secret key is needed/],
    [{ from: await generateKey('P-256') }, 'INVALID_KEY', /one curve/],
    [{ from: alice, alg: 'ECDH-ES' }, 'INVALID_INPUT', /does not authenticate/],
    [{ alg: 'ECDH-1PU' }, 'INVALID_INPUT', /sender's secret key/],
    [{ alg: 'none' }, 'UNSUPPORTED', /unknown alg/],
    [{ enc: 'A256CBC-HS384' }, 'UNSUPPORTED', /profile aries/],
    [{ to: [bob, carol], alg: 'ECDH-ES' }, 'INVALID_INPUT', /one recipient/],
    [{ to: [bob, carol], format: 'flattened' }, 'INVALID_INPUT', /use general/],
    [{ aad, format: 'compact' }, 'INVALID_INPUT', /can't hold aad/],
    [{ apu: aad, apv: aad }, 'INVALID_INPUT', /must differ/],
    [{ header: { epk: {} } }, 'INVALID_INPUT', /can't set "epk"/],
    [{ header: { crit: ['exp'] } }, 'INVALID_INPUT', /not in the protected header/],
    [{ header: { n: 1n } }, 'INVALID_INPUT', /as JSON/],
    [{ profile: 'ares' }, 'UNSUPPORTED', /unknown profile/],
    [{ sender: alice }, 'INVALID_INPUT', /unknown option "sender"/],
  ].map(([options, code, message]) => [code, message, options]),
)('encrypt: %s %s', async (code, message, options) => {
  await expect(encrypt(MESSAGE, { to: bob, ...options })).rejects.toEqual(ptkError(code, message));
});

test('the caller can restrict the algorithms, and insist on an aad', async () => {
  const jwe = await encrypt(MESSAGE, { to: bob, aad });
  const open = (options) => decrypt(jwe, { keys: bob, ...options });
  expect(await open({ alg: ['ECDH-ES', 'ecdh-es+a256kw'], enc: 'A256GCM', aad })).toMatchObject({
    aad,
  });
  for (const options of [{ alg: 'ECDH-ES' }, { alg: [] }, { enc: CBC }]) {
    await expect(open(options)).rejects.toEqual(ptkError('UNSUPPORTED', /not among those allowed/));
  }
  await expect(open({ aad: new Uint8Array() })).rejects.toEqual(
    ptkError('DECRYPTION_FAILED', /aad/),
  );
});
