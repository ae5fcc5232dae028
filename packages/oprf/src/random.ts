// The one way in for fixed randomness, which only ./testing uses.
import type { Group, Scalar } from '@ptk/group';

export type Draw = (group: Group) => Scalar;

export const rebuilders = new WeakMap<object, (draw: Draw) => object>();

/** What `build` makes with real randomness. */
export function withRandomness<T extends object>(build: (draw: Draw) => T): T {
  const built = build((group) => group.randomScalar());
  rebuilders.set(built, build);
  return built;
}
