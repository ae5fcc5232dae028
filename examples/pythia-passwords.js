// Passwords behind a Pythia service, whose key then changes with no user present.
// Run it with: node examples/pythia-passwords.js
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { loadPythia } from '@ptk/oprf/pythia';

const pythia = await loadPythia();

/** On another machine. It has the key, and sees no password and no stored value. */
function createService() {
  let key = pythia.generateKey();
  const guesses = new Map();
  return {
    publicKey: () => key.publicKey,
    answer(query) {
      // A real service counts within a span of time.
      const account = Buffer.from(query.tweak).toString('hex');
      guesses.set(account, (guesses.get(account) ?? 0) + 1);
      if (guesses.get(account) > 10) throw new Error('too many guesses');
      return pythia.prove(key, query);
    },
    /** A real service keeps the token until the site has updated every value. */
    rotate() {
      const old = key;
      key = pythia.generateKey();
      return pythia.updateToken(old, key).exportSecret();
    },
  };
}

// The web site. It has the accounts, and no key.
const service = createService();
let publicKey = service.publicKey();
let accounts = new Map();

function harden(password, tweak) {
  const { state, blinded } = pythia.blind(Buffer.from(password.normalize('NFC')));
  const query = { blinded, tweak };
  return pythia.deblind(state, pythia.verify(publicKey, query, service.answer(query)));
}

function register(name, password) {
  const tweak = randomBytes(32);
  accounts.set(name, { tweak, value: harden(password, tweak) });
}

function logIn(name, password, database = accounts) {
  const { tweak, value } = database.get(name);
  return timingSafeEqual(harden(password, tweak), value);
}

/** In a real database, the values and the public key change in one transaction. */
function update(token) {
  const next = pythia.updatePublicKey(token, publicKey);
  if (Buffer.compare(next, service.publicKey()) !== 0) throw new Error('the wrong token');
  accounts = new Map(
    [...accounts].map(([name, { tweak, value }]) => [
      name,
      { tweak, value: pythia.update(token, value) },
    ]),
  );
  publicKey = next;
}

register('alice', 'correct horse');
register('bob', 'hunter2');
console.log('the right password:', logIn('alice', 'correct horse'));
console.log('a wrong password:', logIn('alice', 'hunter2'));

const stolen = accounts;
update(service.rotate());
console.log('the right password, after the rotation:', logIn('bob', 'hunter2'));
console.log('the same, against a copy stolen before it:', logIn('bob', 'hunter2', stolen));
