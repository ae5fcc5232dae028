// Each group's `auto` back end beside its `noble` one, and beside @noble/curves itself.
import { randomBytes } from 'node:crypto';
import { weierstrass } from '@noble/curves/abstract/weierstrass.js';
import { bls12_381 } from '@noble/curves/bls12-381.js';
import { decaf448 } from '@noble/curves/ed448.js';
import { ed25519, ristretto255 } from '@noble/curves/ed25519.js';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { groups, loadGroup, loadPairing } from '@ptk/group';
import { speedUp } from './goals.js';
import { figure, printTable, ratio, timeCalls } from './report.js';

const PEERS = {
  ristretto255,
  decaf448,
  p256,
  p384,
  p521,
  edwards25519: ed25519,
  secp256k1,
  'bls12-381-g1': bls12_381.G1,
  'bls12-381-g2': bls12_381.G2,
};
const TARGETS = { ristretto255: 8, 'bls12-381-g1': 4 };
const POOL = 64;

const pool = (make) => Array.from({ length: POOL }, make);

/** noble has no Pallas or Vesta, so their peer is its generic curve. */
function peerPoint(group, element) {
  if (group.id in PEERS) return PEERS[group.id].Point.fromBytes(element.encode());
  const { x: Gx, y: Gy } = group.generator.toAffine();
  const curve = { p: group.curve.field.order, n: group.order, h: 1n, a: 0n, b: 5n, Gx, Gy };
  return weierstrass(curve).fromAffine(element.toAffine());
}

async function products() {
  const rows = [];
  for (const { id } of groups) {
    const group = await loadGroup(id);
    const [P, scalars] = [group.randomElement(), pool(group.randomScalar)];
    const [peer, integers] = [peerPoint(group, P), scalars.map((k) => k.toInteger())];
    if (peerPoint(group, P.multiply(scalars[0])).toHex() !== peer.multiply(integers[0]).toHex()) {
      throw new Error(`${id} and its peer disagree`);
    }
    const [ours, theirs] = await timeCalls([
      (i) => P.multiply(scalars[i % POOL]),
      (i) => peer.multiply(integers[i % POOL]),
    ]);
    const gain = speedUp(`A product on ${id}`, ours, theirs, 'noble', TARGETS[id]);
    if (group.backend !== 'noble')
      speedUp('A product on `auto`, the worst of the fast back ends', ours, theirs, 'noble', 1);
    rows.push([id, group.backend, figure(ours), figure(theirs), gain]);
  }

  const { g1, g2, pair, backend } = await loadPairing('bls12-381');
  const [P, Q] = [g1.randomElement(), g2.randomElement()];
  const [peerP, peerQ] = [peerPoint(g1, P), peerPoint(g2, Q)];
  const [ours, theirs] = await timeCalls(
    [() => pair(P, Q), () => bls12_381.pairing(peerP, peerQ)],
    {
      time: 300,
    },
  );
  const gain = speedUp('The pairing', ours, theirs, 'noble', 3);
  rows.push(['The pairing', backend, figure(ours), figure(theirs), gain]);
  printTable(['A scalar times an element', '`auto`', 'ms', '@noble/curves, ms', 'Speed-up'], rows);
}

function operationsOf(group) {
  const terms = pool(() => [group.randomElement(), group.randomScalar()]);
  const encodings = terms.map(([P]) => P.encode());
  const at = (i) => terms[i % POOL];
  return {
    'Generator product': (i) => group.generator.multiply(at(i)[1]),
    Hash: () => group.hashToGroup(randomBytes(32), 'bench'),
    Decode: (i) => group.decodeElement(encodings[i % POOL]),
    'Add and encode': (i) => at(i)[0].add(group.generator).encode(),
    'Public sum of 2': (i) => group.sumOfProductsVartime([at(i), at(i + 1)]),
    'Sum of 64': () => group.sumOfProducts(terms),
    separately: () => terms.reduce((sum, [P, k]) => sum.add(P.multiply(k)), group.identity),
  };
}

async function operations() {
  const [rows, sums] = [[], []];
  let names = [];
  for (const { id } of groups) {
    const loaded = [await loadGroup(id), await loadGroup(id, { backend: 'noble' })];
    const [auto, noble] = loaded.map(operationsOf);
    const times = {};
    for (const name of Object.keys(auto)) {
      times[name] = await timeCalls([auto[name], noble[name]], { rounds: 3, time: 50 });
    }
    names = Object.keys(auto).slice(0, -1);
    const cell = ([ours, theirs]) => `${figure(ours)} (${ratio(theirs / ours)})`;
    rows.push([id, ...names.map((name) => cell(times[name]))]);
    sums.push([id, ...[0, 1].map((i) => ratio(times.separately[i] / times['Sum of 64'][i]))]);
  }
  printTable(['`auto`, ms (against `noble`)', ...names], rows);
  printTable(['A sum of 64 against 64 products', '`auto`', '`noble`'], sums);
}

export async function run() {
  await products();
  await operations();
}
