// Rotates one keyset, and prints each key once it is acknowledged:
// node rotator.js file|store LOCATION KEK COUNT
import { writeSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { Keyset, Kms } from '@ptk/kms';
import { updateKeysetFile } from '@ptk/kms/node';

const [where, location, kekJson, count] = process.argv.slice(2);
const kek = (await Keyset.read(kekJson, { cleartext: true })).aead();
const kms = where === 'store' && (await Kms.open({ store: location, kek }));

// All processes start together, when their input ends.
writeSync(1, 'ready\n');
await text(process.stdin);
for (let i = 0; i < Number(count); i++) {
  const { primaryKeyId } = await (kms
    ? kms.rotate('key')
    : updateKeysetFile(location, { kek }, (keyset) => keyset.rotate()));
  writeSync(1, `${primaryKeyId}\n`);
}
