// Writes edge-cases.json in test-vectors/ for shamir, blindfold and dcnet: the recorded cases, changed
// so that they must be refused. It uses nothing of ptk, and is deterministic.
import { readFileSync } from 'node:fs';
import { writeEdgeCases } from './vector-file.js';

const recorded = (path) =>
  JSON.parse(readFileSync(new URL(`../test-vectors/${path}`, import.meta.url))).groups[0].cases;

/** Each row is what is wrong, and the inputs. */
function write(kind, rows) {
  const cases = rows.map(([reject, inputs]) => ({ ...inputs, reject }));
  writeEdgeCases(kind, 'scripts/sharing-edge-cases.js', [{ suite: kind, cases }]);
}

function flipped(text, at, encoding = 'hex') {
  const bytes = Buffer.from(text, encoding);
  return Buffer.from(bytes.with(at, bytes.at(at) ^ 1)).toString(encoding);
}

{
  const { secret: _, ...c } = recorded('shamir/noble-curves.json')[2];
  write('shamir', [
    ['too few shares', { ...c, xs: c.xs.slice(0, 3), ys: c.ys.slice(0, 3) }],
    ['a repeated share', { ...c, xs: c.xs.with(1, c.xs[0]), ys: c.ys.with(1, c.ys[0]) }],
    ['x is 0', { ...c, xs: c.xs.with(0, 0) }],
    ['x is beyond the shares', { ...c, xs: c.xs.with(0, 8) }],
    ['y is not reduced', { ...c, ys: c.ys.with(0, `${BigInt(c.ys[0]) + BigInt(c.prime)}`) }],
    ['a spare share is off the polynomial', { ...c, ys: c.ys.with(-1, '1') }],
    ['the modulus is not prime', { ...c, prime: `${BigInt(c.prime) * 3n}` }],
    ['no room for the shares', { prime: '3', threshold: 2, count: 3, xs: [1, 2], ys: ['1', '1'] }],
  ]);
}

{
  const json = JSON.stringify;
  const cases = ['0.1.0', '99ecdf7'].flatMap((name) => recorded(`blindfold/nillion-${name}.json`));
  /** The first case of such a key, and a function that gives its inputs with changes. */
  function find(operation, nodes, threshold, isSecret = true) {
    const c = cases.find(({ key = '{}', summands }) => {
      const dump = JSON.parse(key);
      const hasSecret = json(dump.material ?? {}) !== '{}';
      const isAlike = dump.cluster?.nodes.length === nodes && dump.threshold === threshold;
      return isAlike && dump.operations[operation] && hasSecret === isSecret && !summands;
    });
    const [dump, ciphertext] = [JSON.parse(c.key), JSON.parse(c.ciphertext ?? c.hashes)];
    const inputs = (changed, changes) => ({
      key: json({ ...dump, ...changes }),
      ciphertext: json(changed),
    });
    return [ciphertext, inputs, dump];
  }
  const [box, ofBox] = find('store', 1);
  const [boxes, ofBoxes] = find('store', 3);
  const [pads, ofPads] = find('store', 2, undefined, false);
  const [words, ofWords] = find('store', 5, 3, false);
  const [hash, ofHash, matchKey] = find('match', 1);
  const [number, ofNumber, paillier] = find('sum', 1);
  const [parts, ofParts, sumKey] = find('sum', 3);
  const [pairs, ofPairs, pairKey] = find('sum', 5, 3);
  const { n, m, l } = paillier.material;
  const paillierWith = (changes) =>
    ofNumber(number, { material: { ...paillier.material, ...changes } });
  const fromZero = cases.find(
    (c) => c.key === json(paillier) && c.plaintext === 'integer:2147483647',
  );
  const attributes = json({ cluster: { nodes: [{}] }, operations: { store: true } });
  write('blindfold', [
    ['an empty seed', { attributes, seed: '' }],
    ['two operations', { attributes: attributes.replace('true', 'true,"sum":true'), seed: '01' }],
    ['a changed nonce', ofBox(flipped(box, 0, 'base64'))],
    ['a changed ciphertext', ofBox(flipped(box, -1, 'base64'))],
    ['no base64', ofBox(`${box}!`)],
    ['a short key', ofBox(box, { material: 'AAAA' })],
    ['too few XOR shares', ofBoxes(boxes.slice(1))],
    ['a repeated sealed share', ofBoxes(boxes.with(1, boxes[0]))],
    ['XOR shares of two lengths', ofPads(pads.with(0, 'AAAA'))],
    ['an unknown type', ofPads(['AwA=', 'AAA='])],
    ['text that is not UTF-8', ofPads(['Af8=', 'AAA='])],
    ['an integer beyond 32 bits', ofPads(['AAAAAAABAAAA', 'AAAAAAAAAAAA'])],
    ['too few shares for the threshold', ofWords(words.slice(3))],
    ['a repeated index', ofWords(words.with(1, words[0]))],
    ['the index 0', ofWords(words.with(0, flipped(words[0], 0, 'base64')))],
    ['a spare share that disagrees', ofWords(words.with(4, flipped(words[4], -2, 'base64')))],
    ['decrypting a hash', ofHash(hash)],
    ['an integer beyond 32 bits', { key: json(matchKey), plaintext: 'integer:2147483648' }],
    ['4,097 bytes', { key: json(matchKey), plaintext: `text:${'a'.repeat(4097)}` }],
    ['a string under a sum key', { key: json(sumKey), plaintext: 'text:5' }],
    ['a changed Paillier ciphertext', ofNumber(`${number.slice(0, -4)}0001`)],
    ['the Paillier ciphertext 0', ofNumber('00')],
    ['a Paillier ciphertext that is not prime to n', ofNumber(BigInt(n).toString(16))],
    ['a changed mu', paillierWith({ m: `${BigInt(m) + 1n}` })],
    ['a changed lambda', paillierWith({ l: `${BigInt(l) + 2n}` })],
    [
      'the other encoding, unnamed',
      ofNumber(JSON.parse(fromZero.ciphertext), { paillierEncoding: undefined }),
    ],
    ['too few additive shares', ofParts(parts.slice(1))],
    ['too many additive shares', ofParts([...parts, 0])],
    ['a share that is the modulus', ofParts(parts.with(0, 2 ** 32 + 15))],
    ['a mask of 0', ofParts(parts, { material: sumKey.material.with(0, 0) })],
    ['too few Shamir shares', ofPairs(pairs.slice(3))],
    ['a repeated Shamir share', ofPairs([pairs[0], pairs[0], pairs[1]])],
    ['a spare sum share that disagrees', ofPairs(pairs.with(4, [5, 1]))],
    [
      'adding the shares of different nodes',
      {
        key: json(pairKey),
        summands: [json(pairs.slice(2)), json(pairs.slice(0, 3))],
        factors: ['1', '1'],
      },
    ],
  ]);
}

{
  const cases = recorded('dcnet/adcnet.json');
  const { secrets } = cases.find((c) => c.secrets);
  const { modulus } = cases.find((c) => c.modulus);
  const { exchangeKey, encrypted } = cases.findLast((c) => c.encrypted);
  const { signingKey, publicKey, message, signature } = cases.findLast((c) => c.signature);
  const identity = '01'.padEnd(64, '0');
  write('dcnet', [
    ...[{ length: 16 }, { count: 2 }].flatMap((size) => [
      ['no secret', { secrets: [], round: '1', ...size }],
      ['an empty secret', { secrets: [''], round: '1', ...size }],
      ['a repeated secret', { secrets: [...secrets, secrets[0]], round: '1', ...size }],
      ['a round beyond 32 bits', { secrets, round: `${2 ** 32}`, ...size }],
    ]),
    ['an element that is the modulus', { modulus, a: '1', b: modulus }],
    ['a negative element', { modulus, a: '-1', b: '1' }],
    ['an ephemeral key off the curve', { exchangeKey, encrypted: flipped(encrypted, 64) }],
    ['a hybrid point', { exchangeKey, encrypted: `06${encrypted.slice(2)}` }],
    ['a changed nonce', { exchangeKey, encrypted: flipped(encrypted, 65) }],
    ['a changed tag', { exchangeKey, encrypted: flipped(encrypted, -1) }],
    ['a short message', { exchangeKey, encrypted: encrypted.slice(0, 184) }],
    ['another key', { exchangeKey: flipped(exchangeKey, -1), encrypted }],
    ['a public part of another key', { signingKey: flipped(signingKey, -1), message }],
    ['a changed signature', { publicKey, message, signature: flipped(signature, 0) }],
    ['a changed message', { publicKey, message: `${message}00`, signature }],
    [
      'a key of small order',
      { publicKey: identity, message, signature: identity.padEnd(128, '0') },
    ],
    ['a repeated id', { roundIds: ['5', '5'], availableIds: ['5'] }],
    ['the id 0', { roundIds: ['0', '5'], availableIds: ['5'] }],
  ]);
}
