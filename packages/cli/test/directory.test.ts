import { copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { freshPostgres, hasPostgres } from '#support/postgres';
import { SAVED_AS } from '#support/text';
import { ptkError, root } from '#support/vectors';
import { parseExpiry } from '../dist/directory/edits.js';
import { parseQuorum } from '../dist/directory/quorum.js';
import { failure, workspace } from './workspace.js';

function setUp(more = {}) {
  const space = workspace();
  const env = {
    XDG_DATA_HOME: space.path('data'),
    PTK_PASSPHRASE: 'four random words here',
    ...more,
  };
  const run = (command) => space.ptk(command, { env });
  function json(command) {
    const { status, stdout, stderr } = run([
      ...[command].flat().flatMap((part, i) => (i ? part : part.split(' '))),
      '--json',
    ]);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }
  const keygen = (...names) =>
    names.map((name) =>
      json(`key generate --type Ed25519 --out ${name}.jwk --public-out ${name}.pub.jwk`),
    );
  const serve = (flags) =>
    space.start(
      `directory serve --interval 1 ${flags.includes('--port') ? '' : '--port 0'} ${flags}`,
      env,
    );
  return { ...space, env, run, json, keygen, serve };
}

const portOf = (url) => new URL(url).port;

test("the examples in the commands' help", async () => {
  const { run, start, env, path, read } = setUp();
  const { commands } = JSON.parse(readFileSync(`${root}packages/cli/oclif.manifest.json`, 'utf8'));
  const order =
    'init configure invite publish serve register update transfer sign submit lookup history monitor audit compare verify-evidence'
      .split(' ')
      .map((name) => `directory:${name}`);
  expect(
    Object.keys(commands)
      .filter((id) => id.startsWith('directory:'))
      .sort(),
  ).toEqual(order.toSorted());
  copyFileSync(path('directory-fork.json'), path('fork.json'));
  const urls = {};
  let printed = '';
  for (const example of order.flatMap((id) => commands[id].examples)) {
    const command = example
      .replace('<%= config.bin %> ', '')
      .replace(/http:\S+:(878\d)\//g, (_, port) => urls[port]);
    if (/ serve /.test(command))
      urls[8788] = (await start(`${command} --port 0 --interval 1`, env)).url;
    else if (/--follow/.test(command))
      urls[8789] = (await start(command.replace('--port 8789', '--port 0'), env)).url;
    else {
      const { status, stdout, stderr } = run(command);
      expect(status, `${command}: ${stderr}`).toBe(0);
      printed += stdout;
    }
  }
  expect(printed).toMatch(/^field: phone = "555-0100"$/m);
  expect(printed).toMatch(/^alice@example.com +active +4 +no$/m);
  expect(printed).toMatch(/^valid: true$/m);
  expect(read('found.jwk')).toBe(read('alice.pub.jwk'));
});

test('a promise outlives kill -9; a restored copy is a rollback, and then a fork with evidence', async () => {
  const { run, json, keygen, serve, path, start, env } = setUp();
  keygen('alice');
  const { id } = json('directory init --store d.sqlite');
  copyFileSync(path('d.sqlite'), path('backup.sqlite'));
  const first = await start('directory serve --store d.sqlite --port 0 --interval 1000', env);
  const [at, port] = [`--url ${first.url}`, `--port ${portOf(first.url)}`];
  expect(
    json(`directory register alice ${at} --id ${id} --key alice.jwk --field a=1`),
  ).toMatchObject({ epoch: 2 });
  await first.stop('SIGKILL');
  expect(run(`directory lookup alice ${at}`)).toEqual(failure(2, /can't be reached/));

  const second = await serve(`--store d.sqlite ${port}`);
  expect(json(`directory monitor ${at}`).names).toEqual([
    { name: 'alice', status: 'active', version: 1, pending: false, unconfirmed: false },
  ]);
  const auditor = await start(
    `directory audit ${at} --follow --interval 1 --state auditor.sqlite`,
    env,
  );
  expect(await second.stop('SIGTERM')).toBe(0);
  while (!auditor.log().includes("can't be reached")) await sleep(100);

  await serve(`--store backup.sqlite ${port}`);
  expect(run(`directory lookup alice ${at}`)).toEqual(failure(1, /ERR_PTK_ROLLBACK/));
  expect(await auditor.ended).toBe(1);
  json('directory publish --store backup.sqlite');
  const { status, stdout } = run(`directory lookup alice ${at} --json`);
  const { code, evidence } = JSON.parse(stdout);
  expect([status, code]).toEqual([1, 'ERR_PTK_FORK']);
  expect(json(['directory verify-evidence', evidence, '--id', id])).toMatchObject({
    valid: true,
    id,
    epoch: 2,
  });
  expect(run(['directory', 'verify-evidence', evidence, '--id', '00'.repeat(32)])).toEqual(
    failure(1, /is about/),
  );
  expect(run(`directory history alice ${at} --evidence-out alice.jwk`)).toEqual(
    failure(1, /can't make the file alice.jwk\n.*the evidence is in/),
  );
});

test('invites, a policy of several keys, witnesses and realms', async () => {
  const { run, json, keygen, serve, write, read, path } = setUp();
  keygen('a', 'b', 'w');
  json('directory init --store d.sqlite --invites --witness w.pub.jwk');
  json('directory invite --store d.sqlite --out invite.txt');
  const { url } = await serve('--store d.sqlite');
  const at = `--url ${url}`;
  expect(run(`directory register team@example.com ${at} --key a.jwk`)).toEqual(
    failure(2, /takes an invite/),
  );
  json([
    `directory register team@example.com ${at} --key a.jwk --out half.json`,
    '--policy',
    'all of (a.pub.jwk, b.pub.jwk)',
    '--field',
    'note=\x1b[2J',
  ]);
  expect(run(`directory submit half.json ${at} --invite invite.txt`)).toEqual(
    failure(1, /lacks the signatures/),
  );
  json('directory sign half.json --key b.jwk --out whole.json');
  write('invite.txt', `\ufeff${read('invite.txt').trim()}\r\n`);
  json(`directory submit whole.json ${at} --invite invite.txt --wait`);

  mkdirSync(path('config'));
  const realms = JSON.stringify(
    { realms: [{ url, domains: ['example.com'], witnesses: 'any of (../w.pub.jwk)' }] },
    null,
    2,
  );
  write('config/realms.json', realms);
  const lookup = 'directory lookup team@example.com --realms config/realms.json --state bob.sqlite';
  expect(run(lookup)).toEqual(failure(1, /ERR_PTK_TOO_FEW_WITNESSES/));
  json(`directory audit ${at} --key w.jwk`);
  for (const save of Object.values(SAVED_AS)) {
    write('config/realms.json', save(realms));
    expect(run(lookup).stdout).toMatch(
      /^field: note = 1b5b324a\npolicy: 2 of \([\da-f]{64}, [\da-f]{64}\)$/m,
    );
  }

  // A change from another device.
  json(
    `directory update team@example.com ${at} --key a.jwk --key b.jwk --expires now --state other.sqlite --wait`,
  );
  expect(run(`directory monitor ${at}`)).toEqual(failure(1, /--accept 2/));
  expect(json(`directory monitor team@example.com ${at} --accept 2`).names[0].status).toBe(
    'expired',
  );
  expect(run(`directory lookup team@example.com ${at} --field note`)).toEqual(
    failure(2, /is expired/),
  );
  expect(json(`directory monitor team@example.com ${at} --stop`)).toEqual({ watched: [] });
});

test.skipIf(!hasPostgres)('two servers share PostgreSQL', async () => {
  const { json, keygen, serve } = setUp({ PTK_STORE: await freshPostgres() });
  keygen('alice');
  const { id } = json('directory init');
  const [one, two] = (await Promise.all([serve(''), serve('')])).map(
    ({ url }) => `--url ${url} --id ${id}`,
  );
  json(`directory register alice ${one} --key alice.jwk --wait`);
  json(`directory update alice ${two} --key alice.jwk --field-hex key=00ff --wait`);
  expect(json(`directory lookup alice ${one}`)).toMatchObject({
    version: 2,
    profile: { key: '00ff' },
  });
  expect(json(`directory audit ${two}`).epoch).toBe(3);
});

test('the samples of version 1 still open', async () => {
  const { run, json, serve } = setUp();
  const { url, id } = await serve('--store directory-v1.sqlite --cleartext');
  const at = `--url ${url} --id ${id} --state directory-state.sqlite`;
  expect(json(`directory monitor ${at}`).names).toMatchObject([
    { name: 'alice@example.com', version: 2, pending: false },
    { name: 'bob@example.com', version: 1, pending: false },
  ]);
  json(`directory submit directory-change.json ${at} --wait`);
  json(
    `directory register carol@example.com ${at} --key directory-key.jwk --invite directory-invite.txt --wait`,
  );
  json(`directory audit ${at} --key directory-key.jwk`);
  const { entries } = json(
    `directory history alice@example.com ${at} --witnesses directory-key.jwk`,
  );
  expect(entries.map(({ profile }) => profile.key)).toEqual(['01', '02', '03']);
  expect(run('directory verify-evidence directory-fork.json').stdout).toContain(id);
});

test('slips', () => {
  const { run, keygen, path } = setUp({ SAMPLE: 'directory-v1.sqlite' });
  keygen('alice');
  for (const format of ['der', 'hex'])
    run(`key convert --key alice.jwk --format ${format} --out alice.${format}`);
  // None of these reaches for the server.
  const register = 'directory register alice --url http://127.0.0.1:1/';
  for (const [command, message] of [
    ['directory lookup alice', /--url or --realms/],
    ['directory lookup a@b@c --url http://127.0.0.1:1/', /not a name/],
    ['directory lookup alice --url 127.0.0.1', /must start with/],
    ['directory serve', /run directory init/],
    ['directory publish --store missing.sqlite', /no store/],
    ['directory publish --store store.sqlite --cleartext', /run directory init/],
    [register, /one --key/],
    [`${register} --key alice.pub.jwk`, /public key/],
    [`${register} --key recipient.jwk`, /Ed25519/],
    [`${register} --key alice.jwk --field-file key=alice.jwk`, /holds a secret key/],
    [`${register} --key alice.jwk --field a=1 --field-hex a=01`, /twice/],
    [`${register} --key directory-key.jwk --field-file key=alice.der`, /holds a secret key/],
    [`${register} --key alice.jwk --field-file key=alice.hex`, /holds a secret key/],
    [`${register} --key alice.jwk --policy alice.hex`, /bare bytes/],
    [`${register} --key alice.jwk --out change.json --wait`, /sends nothing/],
    ['directory lookup alice --realms realms.json --max-age 1', /with --realms/],
    ['directory compare --url http://127.0.0.1:1 --auditor http://127.0.0.1:1/', /own auditor/],
    ['directory invite --store env:SAMPLE --cleartext --out directory-v1.sqlite --force', /in use/],
    ['directory invite --store env:SAMPLE --cleartext --name a@other.example', /domains/],
    [`${register} --key alice.jwk --field a`, /"="/],
    [`${register} --key alice.jwk --expires 2001-01-01`, /past/],
    ['directory sign directory-fork.json', /directory-change/],
  ]) {
    expect(run(command), command).toEqual(failure(2, message));
  }
  expect(existsSync(path('missing.sqlite'))).toBe(false);
});

test('a quorum in text is read back, and any other text is refused or is a quorum', () => {
  const { quorum } = fc.letrec((tie) => ({
    quorum: fc.oneof(
      { maxDepth: 3 },
      fc.stringMatching(/^[a-z./]{1,8}$/),
      fc.record({
        threshold: fc.nat(9),
        of: fc.array(tie('quorum'), { minLength: 1, maxLength: 3 }),
      }),
    ),
  }));
  const show = (each) =>
    each.of ? `${each.threshold} of ( ${each.of.map(show).join(' ,')})` : each;
  fc.assert(
    fc.property(quorum, fc.nat(), (given, at) => {
      const text = show(given);
      expect(parseQuorum(text, '--policy')).toEqual(given);
      const brackets = [...text.matchAll(/\)/g)];
      if (brackets.length === 0) return;
      const { index } = brackets[at % brackets.length];
      expect(() => parseQuorum(text.slice(0, index) + text.slice(index + 1), '--policy')).toThrow(
        ptkError('INVALID_INPUT'),
      );
    }),
  );
});

test('expiries', () => {
  const parsed = ['2d', '2030-01-31', '2030-01-31T01:00+02:00'].map((text) =>
    parseExpiry(text, 0).toJSON(),
  );
  expect(parsed).toEqual([
    '1970-01-03T00:00:00.000Z',
    '2030-01-31T00:00:00.000Z',
    '2030-01-30T23:00:00.000Z',
  ]);
  for (const text of ['', '90', '0d', '2030-02-31', '2030-01-31T12:00', '01/02/2030']) {
    expect(() => parseExpiry(text, 0), text).toThrow(/--expires takes/);
  }
});
