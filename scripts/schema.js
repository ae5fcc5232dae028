// Writes test-vectors/schema.json from the kinds of the built @ptk/vectors.
import { buildSchema } from '../packages/vectors/dist/schema.js';
import { writeJson } from './vector-file.js';

writeJson('schema.json', buildSchema());
