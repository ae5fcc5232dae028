import { decrypt, encrypt, inspect } from '@ptk/jwe';
import { anoncrypt, authcrypt, unpack } from '@ptk/jwe/didcomm';
import { generateKey, toDidKey, toX25519 } from '@ptk/keys';
import { Message } from 'didcomm-node';
import { describe, expect, test } from 'vitest';
import { ptkError, utf8 } from '#support/vectors';
import { MESSAGE, parties, secretJwk } from './parties.js';

const IDS = { alice: 'did:example:alice#1', bob: 'did:example:bob#z', carol: 'did:example:bob#a' };
const named = (curve) => parties(curve, (name) => IDS[name]);

/** The resolvers of didcomm-node, which knows every public key and these secret ones. */
function resolvers(keys, secrets) {
  const type = 'JsonWebKey2020';
  const own = (id) => secrets.find(({ metadata }) => metadata.kid === id);
  const resolve = async (did) => {
    const methods = keys
      .filter(({ metadata }) => metadata.kid.startsWith(`${did}#`))
      .map((key) => ({
        id: key.metadata.kid,
        type,
        controller: did,
        publicKeyJwk: key.exportJwk(),
      }));
    return {
      id: did,
      keyAgreement: methods.map(({ id }) => id),
      authentication: [],
      verificationMethod: methods,
      service: [],
    };
  };
  return [
    { resolve },
    {
      get_secret: async (id) => (own(id) ? { id, type, privateKeyJwk: secretJwk(own(id)) } : null),
      find_secrets: async (ids) => ids.filter(own),
    },
  ];
}

// didcomm-node has these two curves.
describe.each(['X25519', 'P-256'])('with didcomm-node, on %s', async (curve) => {
  const { alice, bob, carol } = await named(curve);
  const all = [alice, bob, carol];
  const message = {
    id: '1',
    typ: 'application/didcomm-plain+json',
    type: 'https://example.org/hello',
    from: 'did:example:alice',
    to: ['did:example:bob'],
    body: { text: 'héllo' },
  };
  const plaintext = utf8(JSON.stringify(message));
  const parsed = (result) => JSON.parse(Buffer.from(result.plaintext));

  async function theyOpen(envelope, key) {
    const [opened, metadata] = await Message.unpack(envelope, ...resolvers(all, [key]), {});
    expect(opened.as_value()).toEqual(message);
    return metadata;
  }
  async function theySend(from, options) {
    const sent = new Message(message).pack_encrypted(
      'did:example:bob',
      from,
      null,
      ...resolvers(all, [alice]),
      { forward: false, ...options },
    );
    return (await sent)[0];
  }

  test.each([
    ['A256CBC-HS512', 'A256cbcHs512EcdhEsA256kw'],
    ['A256GCM', 'A256gcmEcdhEsA256kw'],
    ['XC20P', 'Xc20pEcdhEsA256kw'],
  ])('anoncrypt with %s', async (enc, enc_alg_anon) => {
    const [ours, theirs] = [
      await anoncrypt(plaintext, { to: [bob, carol], enc }),
      await theySend(null, { enc_alg_anon }),
    ];
    for (const key of [bob, carol]) {
      expect(await theyOpen(ours, key)).toMatchObject({ authenticated: false, enc_alg_anon });
      expect(parsed(await unpack(theirs, { keys: key, enc }))).toEqual(message);
    }
    await expect(unpack(theirs, { keys: bob, from: alice })).rejects.toEqual(
      ptkError('DECRYPTION_FAILED', /anonymous/),
    );
  });

  test('authcrypt', async () => {
    const theirs = await theySend('did:example:alice');
    for (const [key, to] of [
      [bob, [bob]],
      [carol, [bob, carol]],
    ]) {
      const metadata = await theyOpen(await authcrypt(plaintext, { to, from: alice }), key);
      expect(metadata).toMatchObject({ authenticated: true, encrypted_from_kid: IDS.alice });
      const result = await unpack(theirs, { keys: key, from: all });
      expect([parsed(result), result.sender.metadata.kid]).toEqual([message, IDS.alice]);
    }
  });

  test('authcrypt inside anoncrypt', async () => {
    const ours = await anoncrypt(utf8(await authcrypt(plaintext, { to: bob, from: alice })), {
      to: bob,
    });
    expect(await theyOpen(ours, bob)).toMatchObject({
      authenticated: true,
      anonymous_sender: true,
    });
    const outer = await unpack(await theySend('did:example:alice', { protect_sender: true }), {
      keys: bob,
    });
    expect(parsed(await unpack(outer.plaintext, { keys: bob, from: alice }))).toEqual(message);
  });
});

test.each([anoncrypt, authcrypt])('a changed list of recipients is noticed: %o', async (pack) => {
  const { alice, bob, carol } = await named('P-384');
  const from = pack === authcrypt ? alice : undefined;
  const envelope = JSON.parse(await pack(MESSAGE, { to: [bob, carol], from }));
  const [first, second] = envelope.recipients;
  for (const open of [unpack, decrypt]) {
    const opening = (recipients) => open({ ...envelope, recipients }, { keys: bob, from });
    expect((await opening([second, first])).plaintext).toEqual(MESSAGE);
    for (const recipients of [
      [first],
      [first, second, second],
      [first, { ...second, header: { kid: 'did:example:eve#1' } }],
    ]) {
      await expect(opening(recipients)).rejects.toEqual(ptkError('INVALID_INPUT', /apv/));
    }
  }
});

test('the id on the wire need not be the stored one, but a DID URL names one key', async () => {
  const { alice, bob, carol } = await parties('X25519', (name) => `slot-${name}`);
  const send = (kid) =>
    authcrypt(MESSAGE, { to: { key: bob, kid: IDS.bob }, from: { key: alice, kid } });
  const envelope = await send(IDS.alice);
  expect(JSON.stringify(inspect(envelope))).not.toMatch('slot');
  expect((await unpack(envelope, { keys: bob, from: alice })).sender.metadata.kid).toBe(
    'slot-alice',
  );

  const refused = ptkError('DECRYPTION_FAILED', /can be the sender's key/);
  await expect(
    unpack(envelope, { keys: bob, from: { key: alice, kid: 'did:example:eve#1' } }),
  ).rejects.toEqual(refused);
  const [hers, other] = [alice, carol].map((key) => toDidKey(key).slice(8));
  for (const value of [`${other}#${other}`, `${other}#${hers}`]) {
    await expect(
      unpack(await send(`did:key:${value}`), { keys: bob, from: alice }),
    ).rejects.toEqual(refused);
  }
});

test('keys without ids go by their did:key, an Ed25519 one by its X25519 key', async () => {
  const [signing, alice] = [await generateKey('Ed25519'), await generateKey('X25519')];
  const bob = await toX25519(signing);
  const envelope = await authcrypt(MESSAGE, { to: toDidKey(signing), from: alice });
  const [{ kid, skid }] = inspect(envelope).recipients;
  expect([kid, skid]).toEqual([bob.metadata.kid, toDidKey(alice, { fragment: true })]);
  expect((await unpack(envelope, { keys: bob, from: skid })).plaintext).toEqual(MESSAGE);
});

test('what DIDComm lacks is refused', async () => {
  const { alice, bob } = await named('X25519');
  for (const [call, error] of [
    [() => authcrypt(MESSAGE, { to: bob }), ptkError('INVALID_INPUT', /sender/)],
    [() => anoncrypt(MESSAGE, { to: bob, from: alice }), ptkError('INVALID_INPUT', /authcrypt/)],
    [() => anoncrypt(MESSAGE, { to: bob, enc: 'A128GCM' }), ptkError('UNSUPPORTED', /DIDComm has/)],
    [() => authcrypt(MESSAGE, { to: bob, from: alice, enc: 'XC20P' }), ptkError('UNSUPPORTED')],
    [
      async () => anoncrypt(MESSAGE, { to: await generateKey('X448') }),
      ptkError('UNSUPPORTED', /P-521/),
    ],
    [
      async () => anoncrypt(MESSAGE, { to: [bob, await generateKey('P-256')] }),
      ptkError('INVALID_KEY', /one curve/),
    ],
    [
      async () => unpack(await encrypt(MESSAGE, { to: bob }), { keys: bob }),
      ptkError('INVALID_INPUT', /not a DIDComm envelope/),
    ],
    [
      () => anoncrypt(MESSAGE, { to: { key: bob, kid: null } }),
      ptkError('INVALID_INPUT', /id is sent/),
    ],
  ]) {
    await expect(call()).rejects.toEqual(error);
  }
});

test('a did:key names its key, whatever ids the keys in from have', async () => {
  const { bob, carol } = await named('X25519');
  const signing = await generateKey('Ed25519');
  const [did, alice] = [toDidKey(signing), await toX25519(signing)];
  for (const kid of [did, alice.metadata.kid]) {
    const from = [{ key: carol, kid }, did];
    const open = async (key) =>
      unpack(await authcrypt(MESSAGE, { to: bob, from: { key, kid } }), { keys: bob, from });
    expect((await open(alice)).sender.thumbprint()).toBe(alice.thumbprint());
    await expect(open(carol)).rejects.toEqual(ptkError('DECRYPTION_FAILED'));
  }
});

test('a from that is inherited, or in the wrong place, is not lost', async () => {
  const { alice, bob } = await named('X25519');
  const inheriting = (own) => Object.assign(Object.create({ from: alice }), own);
  expect(inspect(await authcrypt(MESSAGE, inheriting({ to: bob }))).protectedHeader.skid).toBe(
    IDS.alice,
  );
  const anonymous = await anoncrypt(MESSAGE, { to: bob });
  for (const open of [unpack, decrypt]) {
    await expect(open(anonymous, inheriting({ keys: bob }))).rejects.toEqual(
      ptkError('DECRYPTION_FAILED', /anonymous/),
    );
    await expect(open(anonymous, { keys: bob }, { from: alice })).rejects.toEqual(
      ptkError('INVALID_INPUT', /too many/),
    );
  }
});
