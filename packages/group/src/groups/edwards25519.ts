import { loadSodiumNative } from '#native';
import type { GroupDefinition } from '../definition.js';
import { once } from '../once.js';

const sodiumWasm = once(async () => {
  const [{ sodiumBackend }, { loadSodiumWasm }] = await Promise.all([
    import('../backends/sodium.js'),
    import('../backends/sodium-wasm.js'),
  ]);
  return sodiumBackend('sodium-wasm', await loadSodiumWasm());
});

/** RFC 8032, section 5.1, and RFC 9380, section 8.5. */
export const edwards25519: GroupDefinition = {
  id: 'edwards25519',
  aliases: ['Ed25519'],
  order: 2n ** 252n + 0x14def9dea2f79cd65812631a5cf5d3edn,
  fieldOrder: 2n ** 255n - 19n,
  scalarSize: 32,
  scalarByteOrder: 'little-endian',
  elementSize: 32,
  hashToField: { hash: 'sha512', length: 48 },
  preferred: ['sodium', 'noble'],
  backends: {
    noble: once(async () => {
      const [{ mapOf, nobleBackend }, { ed25519_hasher }] = await Promise.all([
        import('../backends/noble.js'),
        import('@noble/curves/ed25519.js'),
      ]);
      return nobleBackend(edwards25519, ed25519_hasher.Point, mapOf(ed25519_hasher));
    }),
    sodium: once(async () => {
      const native = loadSodiumNative();
      if (!native) return { ...(await sodiumWasm()), name: 'sodium' };
      const { sodiumBackend } = await import('../backends/sodium.js');
      return sodiumBackend('sodium', native);
    }),
    'sodium-wasm': sodiumWasm,
  },
};
