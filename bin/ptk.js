#!/usr/bin/env node
// The command of the root package, which is what `npm install git+...` installs.
import '@ptk/cli/bin/ptk.js';
