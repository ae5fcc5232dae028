#!/usr/bin/env node
import { main } from '../bundle/main.js';

main(process.argv.slice(2));
