import { groups } from '@ptk/group';
import fc from 'fast-check';
import { hex } from '#support/vectors';

/** Every group on every back end. */
export const ALL = groups.flatMap(({ id, backends }) => backends.map((backend) => [id, backend]));

export const exactly = (length) => fc.uint8Array({ minLength: length, maxLength: length });

/** fast-check favours small integers, so the typical ones come from bytes. */
export const below = (n) => exactly(80).map((bytes) => BigInt(`0x${hex(bytes)}`) % n);

export const edgesOf = (q) => [0n, 1n, 2n, 7n, 8n, 9n, (q - 1n) / 2n, q - 2n, q - 1n];

export const definitionOf = async (id) => (await import(`../dist/groups/${id}.js`)).definition;
