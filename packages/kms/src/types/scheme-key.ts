// ptk's own messages, for a key of a named scheme. They are in docs/kms-formats.md.
import { unsupported } from '@ptk/core/internal';
import type { CurveName, Key } from '@ptk/keys';
import { message } from '../proto.js';
import { checked, template } from './common.js';
import { importPublic } from './key-pair.js';

export const Public = message('public key', {
  version: [1, 'uint32'],
  scheme: [2, 'string'],
  point: [3, 'bytes'],
});
export const Format = message('key format', { scheme: [2, 'string'] });

export interface SchemeParams {
  readonly scheme: string;
  readonly curve: CurveName;
}

export const templatesOf = (prefix: string, schemes: readonly string[]) =>
  Object.fromEntries(
    schemes.map((scheme) => [
      prefix + scheme.toUpperCase().replaceAll('-', '_'),
      template(Format.encode({ scheme }), 'RAW'),
    ]),
  );

/** The encodings of a key type whose templates are `label` and then the name of a scheme. */
export function schemeKey(label: string, curves: Record<string, CurveName>) {
  function read(scheme: string): SchemeParams {
    if (Object.hasOwn(curves, scheme)) return { scheme, curve: curves[scheme] as CurveName };
    throw unsupported(`its scheme is not one of ${Object.keys(curves).join(', ')}`);
  }

  return {
    templates: templatesOf(`${label}_`, Object.keys(curves)),
    readFormat: (format: Uint8Array) => read(Format.decode(format).scheme),
    formatOf: (key: Uint8Array) => Format.encode(Public.decode(key)),
    describe: (key: Uint8Array) => ({ suite: read(checked(Public.decode(key)).scheme).scheme }),
    writePublic: ({ scheme }: SchemeParams, key: Key) =>
      Public.encode({ scheme, point: key.publicKey }),
    async readPublic(encoded: Uint8Array): Promise<[SchemeParams, Key]> {
      const { scheme, point } = checked(Public.decode(encoded));
      const params = read(scheme);
      return [params, await importPublic(params.curve, point)];
    },
  };
}
