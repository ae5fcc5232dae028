// Protobuf's wire format, apart from ptk's reader and its library.

/** Fields as [number, a bigint or bytes]. Throws on all but varints and byte strings. */
export function fieldsOf(bytes) {
  let at = 0;
  function varint() {
    let value = 0n;
    for (let shift = 0n; shift < 70n && at < bytes.length; shift += 7n) {
      value |= BigInt(bytes[at] & 0x7f) << shift;
      if (bytes[at++] < 0x80) return value;
    }
    throw new Error('a bad varint');
  }
  const fields = [];
  while (at < bytes.length) {
    const [tag, value] = [Number(varint()), varint()];
    if (tag < 8 || (tag % 8 !== 0 && tag % 8 !== 2)) throw new Error('a bad tag');
    const end = tag % 8 === 0 ? at : at + Number(value);
    if (end > bytes.length) throw new Error('a bad length');
    fields.push([tag >>> 3, tag % 8 === 0 ? value : bytes.slice(at, end)]);
    at = end;
  }
  return fields;
}

const varintOf = (n) => (n < 128n ? [Number(n)] : [128 + Number(n % 128n), ...varintOf(n / 128n)]);

/** Members that are not numbers, bytes or messages are left out. */
export function fromTree(tree) {
  const bytes = Object.entries(tree).flatMap(([name, value]) => {
    const tag = 8n * BigInt(Number(name) || 15);
    if (Number.isInteger(value)) return [tag, BigInt.asUintN(64, BigInt(value))].flatMap(varintOf);
    if (typeof value !== 'object' || value === null) return [];
    const inner = value instanceof Uint8Array ? value : fromTree(value);
    return [...[tag + 2n, BigInt(inner.length)].flatMap(varintOf), ...inner];
  });
  return Uint8Array.from(bytes);
}

/** A message as an object by field number, so that a change to a member leaves the lengths right. */
export function toTree(bytes) {
  try {
    const tree = Object.fromEntries(
      fieldsOf(bytes).map(([n, value]) => [n, value.length >= 0 ? toTree(value) : Number(value)]),
    );
    return Buffer.from(fromTree(tree)).equals(bytes) ? tree : bytes;
  } catch {
    return bytes;
  }
}
