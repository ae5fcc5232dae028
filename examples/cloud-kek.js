// A cloud KMS as the key-encryption key. Run it with: node examples/cloud-kek.js
import { Keyset, Kms } from '@ptk/kms';

/** All that ptk needs of a cloud KMS. The calls are those of @google-cloud/kms. */
const cloudKek = (client, name) => ({
  async encrypt(plaintext, additionalAuthenticatedData) {
    const [response] = await client.encrypt({ name, plaintext, additionalAuthenticatedData });
    return response.ciphertext;
  },
  async decrypt(ciphertext, additionalAuthenticatedData) {
    const [response] = await client.decrypt({ name, ciphertext, additionalAuthenticatedData });
    return response.plaintext;
  },
});

// A stand-in for `new KeyManagementServiceClient()`, so that this runs without an account.
const remote = (await Keyset.generate('AES256_GCM')).aead();
const client = {
  encrypt: async ({ plaintext, additionalAuthenticatedData }) => [
    { ciphertext: await remote.encrypt(plaintext, additionalAuthenticatedData) },
  ],
  decrypt: async ({ ciphertext, additionalAuthenticatedData }) => [
    { plaintext: await remote.decrypt(ciphertext, additionalAuthenticatedData) },
  ],
};

const kek = cloudKek(client, 'projects/shop/locations/global/keyRings/main/cryptoKeys/ptk');

// A store calls the cloud only when it is opened, for its master key.
const kms = await Kms.open({ store: 'memory:', kek });
await kms.create('AES256_GCM', { id: 'orders' });
const ciphertext = await kms.encrypt('orders', new TextEncoder().encode('Hello'));

// This file is Tink's EncryptedKeyset, which Go or Java opens with the same cloud key.
const file = await kms.export('orders', { kek });
const keyset = await Keyset.read(file, { kek });
console.log(new TextDecoder().decode(await keyset.aead().decrypt(ciphertext)));
await kms.close();
