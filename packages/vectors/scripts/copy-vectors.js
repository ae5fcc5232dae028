// The published package carries its own copy of test-vectors/.
import { cpSync, rmSync } from 'node:fs';

const copy = new URL('../dist/test-vectors', import.meta.url);
rmSync(copy, { recursive: true, force: true });
cpSync(new URL('../../../test-vectors', import.meta.url), copy, { recursive: true });
