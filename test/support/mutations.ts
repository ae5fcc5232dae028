// Small changes to an input, which go down through its layers: objects, JSON text, the parts of a
// token, hex and base64. `pick(n)` is a number below n.

const oneOf = (pick, choices) => choices[pick(choices.length)];

const EDGES = [0, 1, 0x7f, 0x80, 0xfe, 0xff];
const CHARACTERS = [...'0Aaf_-+/=.,:;"\\{}[] \t\r\n\0\x1b\x9b\u202e\ufeff\u00e9', '\ud800'];
const VALUES = [
  ...[undefined, null, true, false, 0, 1, -1, 1.5, 255, 65_536, 2 ** 31, 2 ** 32, 2 ** 53, 1e300],
  ...['', ' ', '0', '00', 'AA', '-1', '__proto__', 'constructor', '\x1b[2J', '\ud800'],
  ...[[], [[]], [null], [''], {}, { length: 1 }, { toString: 1 }],
];

function changeList(pick, list, item) {
  const at = pick(list.length + 1);
  const span = 1 + pick(oneOf(pick, [1, 4, 32, 64]));
  return oneOf(pick, [
    () => list.toSpliced(at, 1, item(list[at])),
    () => list.toSpliced(at, 1, item(list[at])),
    // Tags, versions and lengths come first.
    () => list.toSpliced(at % 8, 1, item(list[at % 8])),
    () => list.toSpliced(at, 0, item()),
    () => list.toSpliced(at, span),
    () => list.toSpliced(at, 0, ...list.slice(at, at + span)),
    () => [...list].fill(item(), at, at + span),
    () => list.slice(0, at),
    () => [...list, item()],
  ])();
}

const changeBytes = (pick, bytes) =>
  Uint8Array.from(
    changeList(pick, [...bytes], (byte) =>
      byte === undefined || pick(2) ? oneOf(pick, EDGES) : byte ^ (1 << pick(8)),
    ),
  );

function structureOf(text) {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

function changeText(pick, text) {
  if (pick(4) > 0) {
    const json = structureOf(text);
    if (json) return JSON.stringify(mutation(pick, json)) ?? '';
    for (const encoding of ['hex', 'base64url', 'base64']) {
      const bytes = Buffer.from(text, encoding);
      if (text === '' || bytes.toString(encoding) !== text) continue;
      return Buffer.from(mutation(pick, new Uint8Array(bytes))).toString(encoding);
    }
    const parts = text.split(/([\s.,"]+)/);
    if (parts.length > 1) {
      const at = 2 * pick((parts.length + 1) / 2);
      return parts.with(at, changeText(pick, parts[at])).join('');
    }
  }
  return changeList(pick, [...text], () => oneOf(pick, CHARACTERS)).join('');
}

const isRecord = (value) => value?.constructor === Object;

function changeMember(pick, value) {
  // Mostly the type stays, so that the change gets past the first checks.
  return pick(5) === 0 ? structuredClone(oneOf(pick, VALUES)) : mutation(pick, value);
}

function changeRecord(pick, record, fixed) {
  const names = Object.keys(record);
  if (!fixed && (names.length === 0 || pick(20) === 0)) {
    return { ...record, [oneOf(pick, ['extra', '__proto__', 'toString'])]: oneOf(pick, VALUES) };
  }
  const name = oneOf(pick, names);
  return { ...record, [name]: changeMember(pick, record[name]) };
}

/**
 * `value` with one change, or now and then with none. It keeps its own type; its members may not.
 * A `fixed` object gains no members.
 */
export function mutation(pick, value, { fixed = false } = {}) {
  if (value instanceof Uint8Array) {
    const text = Buffer.from(value).toString();
    if (!structureOf(text) || pick(4) === 0) return changeBytes(pick, value);
    return new TextEncoder().encode(changeText(pick, text));
  }
  if (typeof value === 'string') return changeText(pick, value);
  if (typeof value === 'number') return oneOf(pick, [value + 1, value - 1, -value, value * 256]);
  if (typeof value === 'bigint') return oneOf(pick, [value + 1n, -value, 0n, value << 256n]);
  if (typeof value === 'boolean') return !value;
  if (Array.isArray(value)) {
    if (value.length === 0) return [oneOf(pick, VALUES)];
    if (pick(4) === 0) return changeList(pick, value, () => oneOf(pick, value));
    const at = pick(value.length);
    return value.with(at, changeMember(pick, value[at]));
  }
  return isRecord(value) ? changeRecord(pick, value, fixed) : oneOf(pick, VALUES);
}
