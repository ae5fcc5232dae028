// `npm start`: makes a key, proves an input and verifies the proof, showing each command.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const FILES = ['demo-key.jwk', 'demo-public.jwk', 'demo-proof.json'];
const [key, publicKey, proof] = FILES;

for (const command of [
  `keygen --out ${key} --public-out ${publicKey} --force`,
  `prove --key ${key} --input "hello, world" --out ${proof} --force`,
  `verify --public-key ${publicKey} --proof ${proof} --input "hello, world"`,
]) {
  const line = `npx ptk vrf ${command}`;
  console.log(`\n$ ${line}`);
  const { status } = spawnSync(line, { cwd: root, shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}
console.log(`\nThe files are ${FILES.join(', ')}. For more: npx ptk vrf --help`);
