export const filled = (length, seed = 1) =>
  Uint8Array.from({ length }, (_, i) => (seed + 31 * i) % 251);

export const onEach = (load, { id, backends }) =>
  Promise.all(backends.map((backend) => load(id, { backend })));
