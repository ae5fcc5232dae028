import { hkdfSync, randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SAVED_AS } from '#support/text';
import { shipped } from '#support/vectors';
import { parseJsonValues } from '../dist/share/json-values.js';
import { failure, jsonLines, workspace } from './workspace.js';

/** A workspace whose `run` takes a command under `topic` that must succeed, and gives its output. */
function under(topic) {
  const space = workspace();
  const attempt = (command, input) => space.ptk(`${topic} ${command}`, { input });
  function run(command, input) {
    const { status, stdout, stderr } = attempt(command, input);
    expect(status, stderr).toBe(0);
    return stdout;
  }
  return { ...space, attempt, run, bytesOf: (name) => readFileSync(space.path(name)) };
}

describe('share files', () => {
  test('three of five give a file back, and other sets say what is wrong', () => {
    const { attempt, run, write, path, bytesOf } = under('share');
    const secret = randomBytes(1_500_000);
    write('f', secret);
    const files = [1, 2, 3, 4, 5].map((x) => `f.${x}.share`);
    expect(JSON.parse(run('split --threshold 3 --shares 5 f --json'))).toEqual({
      threshold: 3,
      shares: 5,
      size: secret.length,
      files,
    });
    run('combine f.5.share f.2.share f.4.share --out back');
    expect(bytesOf('back').equals(secret)).toBe(true);
    for (const name of ['back', ...files]) expect(statSync(path(name)).mode & 0o777).toBe(0o600);

    const share = bytesOf('f.3.share');
    write('bad', share.with(-40, share.at(-40) ^ 1));
    for (const [shares, status, message] of [
      ['f.1.share f.2.share', 2, /too few shares: 2 given, and 3/],
      ['f.1.share f.2.share f.1.share', 2, /repeated share/],
      ['f.1.share f.2.share frozen.3.share', 2, /mixed shares.*\(frozen.3.share\)/],
      ['f.1.share f.2.share bad', 1, /bad is damaged/],
      ['f.1.share f.2.share f', 2, /f is not a share file/],
      ['f.1.share f.2.share absent', 2, /can't read absent/],
    ]) {
      expect(attempt(`combine ${shares}`)).toEqual(failure(status, message));
    }
    expect(attempt('combine f.1.share f.2.share bad --out none')).toEqual(failure(1, /bad is/));
    expect(existsSync(path('none'))).toBe(false);
    expect(attempt('inspect bad')).toEqual(failure(1, /segment 6/));

    const salvaged = attempt('combine bad f.1.share f.2.share --salvage --out saved');
    expect(salvaged).toEqual(failure(0, /warning: bad is damaged/));
    expect(bytesOf('saved').equals(secret)).toBe(true);
  });

  test('standard input, a folder, many shares and the frozen ones', () => {
    const { attempt, run, path } = under('share');
    mkdirSync(path('out'));
    expect(attempt('split --threshold 2 --shares 30 --out out', 'piped').stderr).toBe('');
    expect(readdirSync(path('out'))).toHaveLength(30);
    expect(run('combine out/secret.30.share out/secret.1.share')).toBe('piped');
    expect(run('combine frozen.3.share frozen.1.share')).toBe('A frozen secret');
    expect(JSON.parse(run('inspect frozen.2.share --json'))).toMatchObject({ index: 2, size: 15 });
  });

  test('a refusal leaves every file as it was', () => {
    const { attempt, write, read, folder } = under('share');
    write('s.3.share', 'mine');
    symlinkSync('nowhere', `${folder}/l.3.share`);
    const before = readdirSync(folder);
    for (const [command, message] of [
      ['split --threshold 2 --shares 3 --out s', /s.3.share exists/],
      ['split --threshold 2 --shares 3 --out s --force s.3.share', /in use/],
      ['split --threshold 2 --shares 3 --out s --force absent.txt', /can't read absent.txt/],
      ['split --threshold 4 --shares 3', /threshold must be .* from 2 to 3/],
      ['combine frozen.1.share frozen.2.share --out frozen.1.share --force', /in use/],
    ]) {
      expect(attempt(command, 'x')).toEqual(failure(2, message));
    }
    expect(attempt('split --threshold 2 --shares 3 --out s --force')).toEqual(
      failure(2, /was empty/),
    );
    expect(attempt('split --threshold 2 --shares 3 --out l', 'x')).toEqual(
      failure(2, /l.3.share exists/),
    );
    expect(readdirSync(folder)).toEqual(before);
    expect(read('s.3.share')).toBe('mine');
  });
});

describe('blindfold', () => {
  test('nodes add their own shares, and two of three give the total', () => {
    const { attempt, run } = under('share blindfold');
    run('keygen --operation sum --nodes 3 --threshold 2 --out k');
    run('keygen --operation sum --nodes 3 --threshold 2 --cluster-key --out node');
    const sums = jsonLines(['100', '-7'].map((n) => run('encrypt --key k', `${n}\n`)).join(''));
    const answers = [0, 2].map((i) =>
      run('add --key node', sums.map((each) => JSON.stringify(each[i])).join('\n')),
    );
    expect(run('decrypt --key k', answers.join(''))).toBe('93\n');
    expect(attempt('decrypt --key k', answers[0])).toEqual(failure(2, /too few/));
    expect(attempt('encrypt --key k', '1,200')).toEqual(failure(2, /whole number/));
  });

  test('Paillier, with a public key and an encoding that the files remember', () => {
    const { run } = under('share blindfold');
    run(
      'keygen --operation sum --paillier-bits 2048 --paillier-encoding offset --out k --public-out p',
    );
    const five = run('encrypt --key p --input 5 --json');
    const difference = run('subtract --key p', five + run('multiply --key p --by 3', five));
    expect(JSON.parse(run('decrypt --key k --json', difference))).toEqual({
      type: 'integer',
      plaintext: -10,
    });
  });

  test("a seed gives upstream's key, and types stay apart", () => {
    const { attempt, run, write, read } = under('share blindfold');
    write('seed', 'a seed\r\n');
    write('empty', '\n');
    run('keygen --operation match --seed seed --out k');
    expect(JSON.parse(read('k')).material).toBe(
      Buffer.from(hkdfSync('sha512', 'a seed', '', '', 64)).toString('base64'),
    );
    const hashes = ['integer', 'text', 'bytes'].map((type) =>
      run(`encrypt --key k --type ${type}`, '5'),
    );
    expect(new Set(hashes).size).toBe(3);
    expect(attempt('encrypt --key k', Buffer.of(255))).toEqual(failure(2, /--type bytes/));
    expect(attempt('keygen --operation store --seed empty --out e')).toEqual(
      failure(2, /seed is empty/),
    );
  });

  test.each(['UTF-8', 'PowerShell'])('documents and keys, saved as %s', (name) => {
    const { attempt, run, write, read } = under('share blindfold');
    const save = SAVED_AS[name];
    write('k', save(read('blindfold-store.json')));
    const documents = run(
      'allot',
      save(`{"id": 1,\n"name": {"%allot": ${read('blindfold-store-value.json')}}}`),
    );
    const [first, ...others] = documents.trimEnd().split('\n');
    expect(JSON.parse(run('unify --key k', save(others.join('\n'))))).toEqual({
      id: 1,
      name: 'A frozen value',
    });
    expect(attempt('unify --key k', first)).toEqual(failure(2, /one document/));
  });

  test('slips that would give a wrong number', () => {
    const { attempt, run, write, read } = under('share blindfold');
    run('keygen --operation sum --nodes 2 --out k');
    expect(attempt('decrypt --key k', '12345\n12345')).toEqual(failure(2, /repeated/));
    expect(run('decrypt --key k', '0\n0')).toBe('0\n');
    write('old', read('blindfold-sum.json').replace(',"paillierEncoding":"offset"', ''));
    const value = read('blindfold-sum-value.json');
    expect(attempt('add --key old', value).stderr).toMatch(/warning.*--paillier-encoding offset/);
    expect(attempt('decrypt --key old --paillier-encoding offset', value)).toEqual({
      status: 0,
      stdout: '-42\n',
      stderr: '',
    });
  });

  test('a wrong key exits 1', () => {
    const { attempt, run, read } = under('share blindfold');
    run('keygen --operation store --nodes 3 --threshold 2 --out k');
    expect(attempt('decrypt --key k', read('blindfold-store-value.json'))).toEqual(
      failure(1, /decryption failed/),
    );
    expect(attempt('decrypt --key key.jwk', '1')).toEqual(failure(2, /not a blindfold key/));
  });

  test('JSON values read back, however they are laid out', () => {
    const safe = (_, value) =>
      typeof value === 'number' ? Math.trunc(Math.abs(value)) % 2 ** 33 : value;
    fc.assert(
      fc.property(
        fc.array(fc.jsonValue()),
        fc.constantFrom('\n', '\r\n\ufeff', ' '),
        fc.nat(2),
        (values, gap, indent) => {
          const texts = values.map((value) => JSON.stringify(value, safe, indent));
          expect(parseJsonValues(texts.join(gap))).toEqual(texts.map((text) => JSON.parse(text)));
        },
      ),
    );

    expect(parseJsonValues('ab+/cQ== 00ff 12')).toEqual(['ab+/cQ==', '00ff', 12]);
    expect(() => parseJsonValues('{"id": 9007199254740993}')).toThrow(/rounded/);
  });
});

describe('dcnet', () => {
  const [{ cases }] = shipped('dcnet/adcnet.json');

  test("ADCNet's recorded outputs", () => {
    const { attempt, run, write } = under('share dcnet');
    const { secrets, round, length, pad } = cases.find((c) => c.length === 41);
    for (const [i, secret] of secrets.entries()) write(`s${i}`, secret);
    const flags = secrets.map((_, i) => `--secret s${i}`).join(' ');
    expect(
      JSON.parse(
        run(`blind ${flags} --round ${round} --length ${length} --input-file /dev/null --json`),
      ),
    ).toEqual({
      vector: pad,
    });

    const { exchangeKey, encrypted, plaintext } = cases.findLast((c) => c.encrypted);
    write('e', exchangeKey);
    expect(JSON.parse(run(`decrypt --key e --input-hex ${encrypted} --json`))).toEqual({
      plaintext,
    });

    const { signingKey, publicKey, message, signature } = cases.findLast((c) => c.signature);
    write('k', signingKey);
    expect(run(`sign --key k --input-hex ${message}`)).toBe(`${signature}\n`);
    const verify = `verify --public-key ${publicKey} --signature ${signature} --input-hex ${message}`;
    expect(run(verify)).toBe('valid: true\n');
    expect(attempt(`${verify}00`)).toEqual(failure(1, /does not match/));

    const known = cases.filter((c) => c.serverId);
    const { servers } = JSON.parse(
      run(`servers ${known.map((c) => c.publicKey).join(' ')} --json`),
    );
    expect(servers.map(({ id }) => `${id}`)).toEqual(known.map((c) => c.serverId));
    expect(servers.map(({ x }) => x)).toEqual(cases.find((c) => c.xs).xs);
  });

  test('a file of bare bytes, which may be a secret, is no public key', () => {
    const { attempt, write } = under('share dcnet');
    write('k', cases.findLast((c) => c.publicKey).publicKey);
    expect(attempt('servers k')).toEqual(failure(2, /bare bytes may be a secret/));
  });

  test('a round of two clients, under XOR and in the field', () => {
    const { attempt, run, ptk, read } = under('share dcnet');
    for (const name of 'abs')
      ptk(`key generate --type P-256 --out ${name} --public-out ${name}.pub`);
    for (const [kind, a, b, expected] of [
      ['--length 4', 'hi', 'yo', 'hiyo'],
      ['--length 4 --field', '1\r\n2\r\n30', '400\n', '1\n2\n430\n0\n'],
    ]) {
      const field = kind.slice('--length 4'.length);
      run(`blind --key a --peer s.pub --round 7 ${kind} --out a.vec --force`, a);
      run(`blind --key b --peer s.pub --round 7 ${kind} --offset 2 --out b.vec --force`, b);
      run(`combine a.vec b.vec${field} --out sum --force`);
      expect(read('sum')).not.toBe(expected);
      expect(
        run(
          `blind --key s --peer a.pub --peer b.pub --round 7${field} --subtract --input-file sum`,
        ),
      ).toBe(expected);
    }
    expect(attempt('blind --key a --peer s.pub --peer s.pub --round 1', 'x')).toEqual(
      failure(2, /repeated/),
    );
    expect(attempt('blind --key a --peer s.pub --round 1 --length 1', 'xy')).toEqual(
      failure(2, /beyond --length/),
    );
    expect(attempt('blind --key a --peer s.pub --round 1 --length 4')).toEqual(
      failure(2, /was empty/),
    );
    expect(attempt('combine a.vec b.vec')).toEqual(failure(2, /pass --field/));
    expect(attempt('combine a.vec ./a.vec --field')).toEqual(failure(2, /named twice/));
    expect(run('decrypt --key s', run('encrypt --to s.pub --json', 'Hello'))).toBe('Hello');
    expect(attempt('blind --round 1', 'x')).toEqual(failure(2, /--secret/));
  });
});
