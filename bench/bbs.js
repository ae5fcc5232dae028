// BBS beside MATTR's pairing-crypto, and how its cost grows.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import pairingCrypto from '@mattrglobal/pairing-crypto';
import { loadBbs } from '@ptk/bbs';
import { duration, goal, speedUp } from './goals.js';
import { figure, median, printTable, timeCalls } from './report.js';

const PEERS = {
  'bls12-381-sha-256': pairingCrypto.bbs.bls12381_sha256,
  'bls12-381-shake-256': pairingCrypto.bbs.bls12381_shake256,
};
const TARGETS = { Sign: 3, Verify: 2.5, Derive: 2.5, 'Derive again': 2.5, 'Verify proof': 2.5 };
const OPERATIONS = Object.keys(TARGETS);

/** More than the signatures that ptk remembers as valid, so that in `Derive` each is new to it. */
const CREDENTIALS = 300;

const random = (length) => new Uint8Array(randomBytes(length));
const [header, nonce, reveal] = [random(16), random(32), [0, 3]];
const time = (calls) => timeCalls(calls, { async: true, rounds: 31, time: 40 });

async function repeat(count, make) {
  const list = [];
  for (let i = 0; i < count; i++) list.push(await make(i));
  return (i) => list[i % count];
}

/** The calls, in the order of OPERATIONS. */
async function ours(bbs, size, credentials = CREDENTIALS) {
  const key = await bbs.generateKey();
  const common = {
    publicKey: key.publicKey,
    header: bbs.suite === 'bbs-plus' ? undefined : header,
  };
  const sign = (messages) => bbs.sign({ key, messages, header: common.header });
  const rest = Array.from({ length: size - 1 }, () => random(32));
  const signed = await repeat(credentials, async () => {
    const messages = [random(32), ...rest];
    return { ...common, messages, signature: await sign(messages) };
  });
  const derive = (i) => bbs.deriveProof({ ...signed(i), nonce, reveal });
  const shown = await repeat(Math.min(credentials, 16), async (i) => {
    const revealed = new Map(reveal.map((index) => [index, signed(i).messages[index]]));
    return { ...common, nonce, revealed, proof: await derive(i) };
  });
  return [
    (i) => sign(signed(i).messages),
    (i) => bbs.verify(signed(i)),
    (i) => derive(16 + i),
    () => derive(0),
    (i) => bbs.verifyProof(shown(i)),
  ];
}

async function theirs(peer) {
  const keys = await peer.generateKeyPair({ ikm: random(32), keyInfo: random(0) });
  const common = { publicKey: keys.publicKey, header };
  const messages = Array.from({ length: 10 }, () => random(32));
  const sign = () => peer.sign({ ...keys, header, messages });
  const signature = await sign();
  const marked = messages.map((value, i) => ({ value, reveal: reveal.includes(i) }));
  const derive = (verifySignature) =>
    peer.deriveProof({
      ...common,
      signature,
      presentationHeader: nonce,
      messages: marked,
      verifySignature,
    });
  const revealed = Object.fromEntries(reveal.map((i) => [i, messages[i]]));
  const shown = {
    ...common,
    presentationHeader: nonce,
    messages: revealed,
    proof: await derive(true),
  };
  const holds = ({ verified }) => {
    if (!verified) throw new Error('the peer refuses its own output');
  };
  return [
    sign,
    () => peer.verify({ ...common, messages, signature }).then(holds),
    () => derive(true),
    () => derive(false),
    () => peer.verifyProof(shown).then(holds),
  ];
}

async function beside() {
  const columns = [];
  for (const [id, peer] of Object.entries(PEERS)) {
    const [own, other] = [await ours(await loadBbs(id), 10), await theirs(peer)];
    const times = await time(own.flatMap((call, i) => [call, other[i]]));
    columns.push(
      OPERATIONS.map((name, i) => {
        const [a, b] = times.slice(2 * i);
        return [
          figure(a),
          figure(b),
          speedUp(`BBS: ${name.toLowerCase()}`, a, b, 'pairing-crypto', TARGETS[name]),
        ];
      }),
    );
  }
  printTable(
    [
      '10 messages, 2 revealed, ms',
      'SHA-256',
      'pairing-crypto',
      'Ratio',
      'SHAKE-256',
      'pairing-crypto',
      'Ratio',
    ],
    OPERATIONS.map((name, i) => [name, ...columns.flatMap((column) => column[i])]),
  );
}

/** The first signature of a process, which computes the generators. */
function firstSignature(id, backend, size) {
  const program = `
    import { loadBbs } from '@ptk/bbs';
    const bbs = await loadBbs('${id}', { backend: '${backend}' });
    const key = await bbs.generateKey();
    const start = performance.now();
    await bbs.sign({ key, messages: Array.from({ length: ${size} }, () => new Uint8Array(32)) });
    console.log(performance.now() - start);`;
  const once = () =>
    Number(execFileSync(process.execPath, ['--input-type=module', '--eval', program]));
  return median([once(), once(), once()]);
}

async function growth() {
  const [rows, calls] = [[], []];
  for (const [id, backend, size] of [
    ...[10, 100, 1000].map((size) => ['bls12-381-sha-256', 'mcl', size]),
    ['bls12-381-sha-256', 'noble', 10],
    ...[10, 100].map((size) => ['bbs-plus', 'mattr', size]),
  ]) {
    const [sign, verify, , again, verifyProof] = await ours(
      await loadBbs(id, { backend }),
      size,
      4,
    );
    calls.push(sign, verify, again, verifyProof);
    rows.push([id, backend, size, figure(firstSignature(id, backend, size))]);
  }
  const times = await time(calls);
  for (let i = 0; i < 4; i++) {
    const [hundred, thousand] = [times[4 + i], times[8 + i]];
    goal('1,000 messages, the worst of four calls', thousand / hundred, {
      atMost: 10,
      ptk: duration(thousand),
      beside: `100 messages, ${duration(hundred)}`,
    });
  }
  printTable(
    [
      'Suite, ms',
      'Back end',
      'Messages',
      'First signature',
      'Sign',
      'Verify',
      'Derive again',
      'Verify proof',
    ],
    rows.map((row, i) => [...row, ...times.slice(4 * i, 4 * i + 4).map(figure)]),
  );
}

async function blind() {
  const bbs = await loadBbs();
  const key = await bbs.generateKey();
  const [messages, committedMessages] = [8, 2].map((length) =>
    Array.from({ length }, () => random(32)),
  );
  const commit = () => bbs.blind.commit({ committedMessages });
  const { commitment, exportProverBlind } = await commit();
  const sign = () => bbs.blind.sign({ key, commitment, messages });
  const { publicKey } = key;
  const signed = {
    publicKey,
    messages,
    committedMessages,
    proverBlind: exportProverBlind(),
    signature: await sign(),
  };
  const derive = () => bbs.blind.deriveProof({ ...signed, nonce, reveal });
  const revealed = new Map(reveal.map((i) => [i, messages[i]]));
  const shown = { publicKey, nonce, revealed, issuerCount: 8, proof: await derive() };
  const times = await time([
    commit,
    sign,
    () => bbs.blind.verify(signed),
    derive,
    () => bbs.blind.verifyProof(shown),
  ]);
  printTable(
    ['Blind issuance, ms', 'Commit', 'Sign', 'Verify', 'Derive again', 'Verify proof'],
    [['8 messages and 2 committed', ...times.map(figure)]],
  );
}

export async function run() {
  await beside();
  await growth();
  await blind();
}
