// RFC 9474, section 5.
const variant = <const Id extends string>(id: Id, saltLength: number, prefixLength: number) =>
  Object.freeze({ id, aliases: [], saltLength, prefixLength });

export const VARIANTS = [
  variant('RSABSSA-SHA384-PSS-Randomized', 48, 32),
  variant('RSABSSA-SHA384-PSSZERO-Randomized', 0, 32),
  variant('RSABSSA-SHA384-PSS-Deterministic', 48, 0),
  variant('RSABSSA-SHA384-PSSZERO-Deterministic', 0, 0),
];

export type Variant = (typeof VARIANTS)[number];
export type BlindRsaVariant = Variant['id'];

export const blindRsaVariants: readonly { readonly id: BlindRsaVariant }[] = Object.freeze(
  VARIANTS.map(({ id }) => Object.freeze({ id })),
);
