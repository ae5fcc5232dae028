import { writeFileSync } from 'node:fs';

/** Writes test-vectors/<path>. */
export function writeJson(path, value) {
  const file = new URL(`../test-vectors/${path}`, import.meta.url);
  writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`);
}

export function writeEdgeCases(kind, producer, groups) {
  writeJson(`${kind}/edge-cases.json`, { version: 1, kind, producer, groups });
}
