// `#base64url` off Node: the platform's own codec, or btoa and atob where it is too old for one.

interface Native {
  fromBase64?(text: string, options: object): Uint8Array;
  prototype: { toBase64?(this: Uint8Array, options: object): string };
}

const native = Uint8Array as unknown as Native;
const OPTIONS = { alphabet: 'base64url', omitPadding: true };

/** Few enough bytes to pass as arguments. */
const BYTES = 3 * 2 ** 12;
const CHARACTERS = 4 * 2 ** 12;

export function encode(bytes: Uint8Array): string {
  if (native.prototype.toBase64) return native.prototype.toBase64.call(bytes, OPTIONS);
  let text = '';
  for (let i = 0; i < bytes.length; i += BYTES) {
    const binary = Reflect.apply(String.fromCharCode, null, bytes.subarray(i, i + BYTES));
    text += btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  }
  return text;
}

/** `text` is well formed. */
export function decode(text: string): Uint8Array {
  if (native.fromBase64) return native.fromBase64(text, OPTIONS);
  const bytes = new Uint8Array(Math.floor((text.length * 3) / 4));
  for (let i = 0, length = 0; i < text.length; i += CHARACTERS) {
    const piece = text.slice(i, i + CHARACTERS);
    const binary = atob(piece.replaceAll('-', '+').replaceAll('_', '/'));
    for (let j = 0; j < binary.length; j++) bytes[length++] = binary.charCodeAt(j);
  }
  return bytes;
}

export function encodeStandard(bytes: Uint8Array): string {
  const digits = encode(bytes).replaceAll('-', '+').replaceAll('_', '/');
  return digits.padEnd(4 * Math.ceil(bytes.length / 3), '=');
}

/** Only Node has a short cut. */
export const decodeStandard = (_text: string): Uint8Array | undefined => undefined;
