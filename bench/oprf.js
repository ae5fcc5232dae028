// The OPRFs beside noble's, Privacy Pass beside privacypass-ts, and Pythia beside core-pythia.
import { deepStrictEqual } from 'node:assert';
import { randomBytes } from 'node:crypto';
import { TOKEN_TYPES, Token, TokenChallenge } from '@cloudflare/privacypass-ts';
import { generatePaillierKey } from '@ptk/keys/paillier';
import { loadOprf } from '@ptk/oprf';
import { loadKpop } from '@ptk/oprf/kpop';
import { loadPythia } from '@ptk/oprf/pythia';
import * as pp from '@ptk/privacypass';
import { cloudflareRoles, loadVirgil, NOBLE } from '../test/support/oprf-peers.js';
import { speedUp } from './goals.js';
import { figure, printTable, timeCalls } from './report.js';

const random = (length) => new Uint8Array(randomBytes(length));
/** Calls go round so many different values, so that no cache can answer them. */
const COUNT = 16;
const many = (make) => Array.from({ length: COUNT }, make);
const at = (list, i) => list[i % list.length];

/** ptk's ms, the peer's, and their ratio. */
async function beside(ours, peer, [name, peerName, atLeast] = [], async = false) {
  const [a, b] = await timeCalls([ours, peer], { async, rounds: atLeast ? 9 : 3 });
  return [figure(a), figure(b), speedUp(name, a, b, peerName, atLeast)];
}

async function voprfs() {
  const targets = { 'ristretto255-SHA512': 5, 'P256-SHA256': 4 };
  const rows = [];
  for (const [suite, { voprf: peer }] of Object.entries(NOBLE)) {
    const { voprf } = await loadOprf(suite);
    const key = voprf.generateKey();
    const [sk, pk] = [key.exportSecret(), key.publicKey];
    const [server, client] = [voprf.server(key), voprf.client(pk)];
    const inputs = many(() => random(32));
    const ours = inputs.map((input) => client.blind([input]));
    const answers = ours.map(({ blinded }) => server.blindEvaluate(blinded));
    const theirs = inputs.map((input) => {
      const { blind, blinded } = peer.blind(input);
      const { evaluated, proof } = server.blindEvaluate([blinded]);
      return [input, blind, evaluated[0], blinded, pk, proof];
    });
    deepStrictEqual(client.finalize(ours[0].state, answers[0]), [peer.finalize(...theirs[0])]);
    rows.push([
      suite,
      ...(await beside(
        (i) => server.blindEvaluate(at(ours, i).blinded),
        (i) => peer.blindEvaluate(sk, pk, at(ours, i).blinded[0]),
        [`VOPRF on ${suite}: blind-evaluate`, 'noble', targets[suite]],
      )),
      ...(await beside(
        (i) => [client.blind([at(inputs, i)]), client.finalize(at(ours, i).state, at(answers, i))],
        (i) => [peer.blind(at(inputs, i)), peer.finalize(...at(theirs, i))],
      )),
    ]);
  }
  printTable(
    ['VOPRF, ms', 'Blind-evaluate', 'noble', 'Ratio', 'Blind and finalize', 'noble', 'Ratio'],
    rows,
  );
}

async function tokens() {
  const rows = [];
  for (const [tokenType, entry, atLeast] of [
    [1, TOKEN_TYPES.VOPRF, 5],
    [2, TOKEN_TYPES.BLIND_RSA, 50],
  ]) {
    const peer = await cloudflareRoles(tokenType);
    const keys = [await pp.importIssuerKey(tokenType, peer.secretKey)];
    const challenge = pp.encodeChallenge({
      tokenType,
      issuerName: 'issuer.example',
      originInfo: [],
    });
    const terms = { challenge, tokenKey: keys[0].publicKey };
    const asked = await Promise.all(many(() => pp.createTokenRequest(terms)));
    const issue = (i) => pp.issueTokens(keys, at(asked, i).request);
    const issued = (await Promise.all(asked.map((each, i) => each.finalize(issue(i))))).flat();
    const peerVerifies = (i) => peer.issuer.verify(Token.deserialize(entry, at(issued, i)));
    deepStrictEqual(await peerVerifies(0), true);
    const row = async (name, ours, theirs, target) =>
      rows.push([`Type ${tokenType}: ${name}`, ...(await beside(ours, theirs, target, true))]);

    await row(
      'issue',
      async (i) => issue(i),
      (i) => peer.issue(at(asked, i).request),
      [`Issuing a token of type ${tokenType}`, 'privacypass-ts', atLeast],
    );
    await row(
      'request',
      () => pp.createTokenRequest(terms),
      () => peer.client().createTokenRequest(TokenChallenge.deserialize(challenge), terms.tokenKey),
    );
    await row('verify', (i) => pp.verifyToken(keys, challenge, at(issued, i)), peerVerifies);
    if (tokenType === 2) continue;
    const { request, format } = await pp.createTokenRequest({ ...terms, count: 64 });
    const [batch] = await timeCalls([() => pp.issueTokens(keys, request, { format })]);
    rows.push(['Type 1: issue, for each of a batch of 64', figure(batch / 64), '', '']);
  }
  printTable(['Privacy Pass, ms', 'ptk', 'privacypass-ts', 'Ratio'], rows);
}

async function pythias() {
  const peer = await loadVirgil();
  const [password, tweaks] = [random(12), many(() => random(32))];
  const theirKey = peer.computeTransformationKeyPair(random(8), random(32), random(32));
  const sk = theirKey.transformationPrivateKey;
  const { blindedPassword, blindingSecret } = peer.blind(password);
  const { transformedPassword } = peer.transform(blindedPassword, tweaks[0], sk);
  const stored = peer.deblind(transformedPassword, blindingSecret);
  deepStrictEqual(
    (await loadPythia('virgil')).evaluate(sk, password, tweaks[0]),
    new Uint8Array(stored),
  );

  const rows = [];
  for (const suite of ['bls12-381-sha-256', 'virgil']) {
    const pythia = await loadPythia(suite);
    const key = pythia.generateKey();
    const blinds = many(() => pythia.blind(password));
    const query = (i) => ({ blinded: at(blinds, i).blinded, tweak: at(tweaks, i) });
    const values = blinds.map((_, i) => pythia.transform(key, query(i)).transformed);
    rows.push([
      suite,
      ...(await beside(
        (i) => pythia.transform(key, query(i)),
        (i) => peer.transform(blindedPassword, at(tweaks, i), sk),
        [`Pythia on ${suite}: transform`, 'core-pythia', 2],
      )),
      ...(await beside(
        (i) => [pythia.blind(password), pythia.deblind(at(blinds, i).state, at(values, i))],
        () => [peer.blind(password), peer.deblind(transformedPassword, blindingSecret)],
      )),
    ]);
  }
  printTable(
    [
      'Pythia, ms',
      'Transform',
      'core-pythia',
      'Ratio',
      'Blind and deblind',
      'core-pythia',
      'Ratio',
    ],
    rows,
  );
}

async function kpops() {
  const { generateKey, publicInput, privateInput } = await loadKpop();
  const [key, info, inputs] = [generateKey(), random(16), many(() => random(32))];
  const hidden = privateInput.server(key, await generatePaillierKey());
  const rows = [];
  for (const [name, client, server, last] of [
    ['Public input', publicInput.client(), publicInput.server(key), [info]],
    ['Private input', privateInput.client(hidden.encryptedKey), hidden, []],
  ]) {
    const asked = inputs.map((input) => client.blind([input], info));
    const answers = asked.map(({ blinded }) => server.blindEvaluate(blinded, ...last));
    deepStrictEqual(client.finalize(asked[0].state, answers[0]), [
      server.evaluate(inputs[0], info),
    ]);
    const times = await timeCalls([
      (i) => client.blind([at(inputs, i)], info),
      (i) => server.blindEvaluate(at(asked, i).blinded, ...last),
      (i) => client.finalize(at(asked, i).state, at(answers, i)),
    ]);
    rows.push([name, ...times.map(figure)]);
  }
  printTable(['K-pop on ristretto255, ms', 'Blind', 'Blind-evaluate', 'Finalize'], rows);
}

export async function run() {
  await voprfs();
  await tokens();
  await pythias();
  await kpops();
}
