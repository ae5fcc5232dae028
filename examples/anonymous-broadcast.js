// A round of a DC-net. Ten clients each send a vector, two of them with a message in it. Unless all
// three servers collude, nobody learns which two.
import { generateKey } from '@ptk/keys';
import * as dcnet from '@ptk/sharing/dcnet';

const ROUND = 1;
const [SLOTS, SLOT_SIZE] = [4, 32];
const LENGTH = SLOTS * SLOT_SIZE;

// A real network hands out slots in an earlier round, without learning who got which.
const MESSAGES = new Map([
  [3, { slot: 2, text: 'The dinner is paid for.' }],
  [8, { slot: 0, text: 'Not by the agency.' }],
]);

const makeParties = (length) =>
  Promise.all(
    Array.from({ length }, async () => ({
      identity: await generateKey('Ed25519'),
      exchange: await generateKey('P-256'),
    })),
  );
const [clients, servers] = [await makeParties(10), await makeParties(3)];

/** What `party` can work out from its own secret key and the public keys of `peers`. */
async function padOf(party, peers) {
  const secrets = await Promise.all(
    peers.map(({ exchange }) => dcnet.sharedSecret(party.exchange, exchange.toPublic())),
  );
  return dcnet.xorBlinding(secrets, ROUND, LENGTH);
}

/** The signature covers the round, so that a vector can't be sent again in another. */
const signed = (vector) => new Uint8Array([...new TextEncoder().encode(`${ROUND}:`), ...vector]);

// Every client sends a vector, with a message or without, and all of them look random.
const submissions = await Promise.all(
  clients.map(async (client, i) => {
    const plain = new Uint8Array(LENGTH);
    const message = MESSAGES.get(i);
    if (message) plain.set(new TextEncoder().encode(message.text), message.slot * SLOT_SIZE);
    const vector = dcnet.xorVectors([plain, await padOf(client, servers)]);
    return { vector, signature: await dcnet.sign(client.identity, signed(vector)) };
  }),
);

// Each server checks that all ten took part, and then gives up its pad, once.
const pads = [];
for (const server of servers) {
  for (const [i, { vector, signature }] of submissions.entries()) {
    await dcnet.verify(clients[i].identity.toPublic(), signature, signed(vector));
  }
  pads.push(await padOf(server, clients));
}

// Anyone can add it all up. Each pad is there twice, and cancels.
const broadcast = dcnet.xorVectors([...submissions.map(({ vector }) => vector), ...pads]);
for (let slot = 0; slot < SLOTS; slot++) {
  const bytes = broadcast.subarray(slot * SLOT_SIZE, (slot + 1) * SLOT_SIZE);
  console.log(`slot ${slot}: ${new TextDecoder().decode(bytes).replaceAll('\0', '') || '(empty)'}`);
}
