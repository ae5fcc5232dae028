import fc from 'fast-check';

const pathsOf = (value, path = []) =>
  value && typeof value === 'object'
    ? [path, ...Object.entries(value).flatMap(([name, child]) => pathsOf(child, [...path, name]))]
    : [path];

function replaced(value, [name, ...rest], replacement) {
  if (name === undefined) return replacement;
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copy[name] = replaced(value[name], rest, replacement);
  return copy;
}

/** `json` with one value, at any depth, replaced or removed. */
export const mutated = (json) =>
  fc
    .tuple(
      fc.constantFrom(...pathsOf(json)),
      fc.oneof(
        fc.jsonValue({ maxDepth: 1 }),
        fc.constantFrom(undefined, '', '00', '0x00', '0x1,0x2', 0, 1, [], ['00'], {}),
      ),
    )
    .map(([path, value]) => JSON.parse(JSON.stringify(replaced(json, path, value) ?? null)));
