// Registers names and publishes without end, and prints each promise and each head that is signed.
import { writeSync } from 'node:fs';
import { toHex } from '@ptk/core';
import { generateKey } from '@ptk/keys';
import { Kms } from '@ptk/kms';
import { openStore } from '@ptk/store';
import { createClient, openDirectory } from '@ptk/transparency';

const [location, prefix] = process.argv.slice(2);
const say = (line) => writeSync(1, `${line}\n`);
const store = await openStore(location, { create: false });
const kms = await Kms.open({ store, cleartext: true });

// Before the signature is made, so that not even an unsent one goes unseen.
async function get(id) {
  const keyset = await kms.get(id);
  function sign(message) {
    if (Buffer.from(message).includes('sign-head')) say(`signed ${toHex(message.subarray(-32))}`);
    return keyset.signer().sign(message);
  }
  return { signer: () => ({ sign }), jwks: () => keyset.jwks(), vrf: () => keyset.vrf() };
}

const directory = await openDirectory({ store, kms: { create: () => {}, get } });
const client = createClient({
  realms: [{ url: 'http://directory.test' }],
  state: 'memory:',
  fetch: directory.fetch,
});
const keys = [await generateKey('Ed25519')];

async function register(lane) {
  for (let i = 0; ; i++) {
    const { name, epoch } = await client.register(`${prefix}-${lane}-${i}`, { keys });
    say(`promised ${name} ${epoch}`);
  }
}

async function publish() {
  for (;;) await directory.publish();
}

await Promise.all([publish(), ...[1, 2, 3].map(register)]);
