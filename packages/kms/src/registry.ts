// The key types of one keyset: ptk's and the caller's. Nothing is registered globally.
import { assertBytes, assertOptions, invalid, quoted, unsupported } from '@ptk/core/internal';
import type { KeyType, Prefix, Purpose, Template } from './key-type.js';
import { BUILT_IN } from './types/index.js';

export interface TypeOptions {
  /** More key types. One with the type URL of a built-in takes its place. */
  readonly types?: readonly KeyType[] | undefined;
}

/** For each purpose: whether outputs carry the key's prefix, and whether keys come in pairs. */
export const PURPOSES: Record<Purpose, { prefixed: boolean; paired: boolean; name: string }> = {
  aead: { prefixed: true, paired: false, name: 'encryption (AEAD)' },
  'deterministic-aead': { prefixed: true, paired: false, name: 'deterministic encryption' },
  'streaming-aead': { prefixed: false, paired: false, name: 'streaming encryption' },
  mac: { prefixed: true, paired: false, name: 'MACs' },
  prf: { prefixed: false, paired: false, name: 'a PRF' },
  signature: { prefixed: true, paired: true, name: 'signatures' },
  hybrid: { prefixed: true, paired: true, name: 'hybrid encryption' },
  ecdh: { prefixed: false, paired: true, name: 'key wrapping and JWEs' },
  bbs: { prefixed: false, paired: true, name: 'BBS signatures' },
  vrf: { prefixed: false, paired: true, name: 'a VRF' },
  oprf: { prefixed: false, paired: true, name: 'an OPRF' },
};

const PREFIXES: readonly Prefix[] = ['TINK', 'RAW', 'LEGACY', 'CRUNCHY'];

export interface NamedTemplate extends Template {
  readonly name: string;
  readonly purpose: Purpose;
}

export class Registry {
  readonly #types: readonly KeyType[];

  constructor({ types = [] }: TypeOptions) {
    if (!Array.isArray(types) || !types.every(isKeyType)) {
      throw invalid(
        '`types` must be a list of { typeUrl, purpose, load }, with `public` where keys come in pairs',
      );
    }
    this.#types = [...types, ...BUILT_IN];
  }

  /** By the URL of its secret key or of its public key. */
  find(typeUrl: string | undefined): KeyType | undefined {
    if (typeUrl === undefined) return undefined;
    return this.#types.find((type) => type.typeUrl === typeUrl || type.public?.typeUrl === typeUrl);
  }

  get templates(): NamedTemplate[] {
    return this.#types.flatMap(({ typeUrl, purpose, templates = {} }) =>
      Object.entries(templates).map(([name, { value, prefix }]) => ({
        name,
        purpose,
        typeUrl,
        value: new Uint8Array(value),
        prefix,
      })),
    );
  }

  /** The template is a copy. */
  resolve(wanted: string | Template): { template: Template; type: KeyType } {
    const template = typeof wanted === 'string' ? this.#named(wanted) : wanted;
    assertOptions(template, ['typeUrl', 'value', 'prefix', 'name', 'purpose']);
    const { typeUrl, value, prefix } = template;
    assertBytes(value, "the template's value");
    const type = this.find(typeUrl);
    if (type?.typeUrl !== typeUrl || !type) {
      throw unsupported('the template is of an unknown key type; pass that in `types`');
    }
    const prefixes = PURPOSES[type.purpose].prefixed ? PREFIXES : ['RAW'];
    if (prefixes.includes(prefix))
      return { template: { typeUrl, value: new Uint8Array(value), prefix }, type };
    throw invalid(`the prefix of such a key must be ${prefixes.join(' or ')}`);
  }

  #named(name: string): Template {
    const { templates } = this;
    const find = (wanted: string) => templates.find((each) => each.name.toUpperCase() === wanted);
    const exact = find(name.toUpperCase());
    if (exact) return exact;
    const [, base = '', prefix] = /^(.*)_(RAW|LEGACY|CRUNCHY)$/.exec(name.toUpperCase()) ?? [];
    const template = find(base);
    if (template) return { ...template, prefix: prefix as Prefix };
    // A longer value is no name; it may be a key in the wrong argument.
    const shown = /^(?=.{0,80}$)[A-Z\d]+_[A-Z\d_]*$|^.{0,30}$/.test(name) ? ` ${quoted(name)}` : '';
    throw unsupported(
      `unknown template${shown}; use one such as AES256_GCM or ED25519, or see: ptk kms templates`,
    );
  }
}

const isKeyType = (type: KeyType | undefined): boolean =>
  typeof type?.typeUrl === 'string' &&
  typeof type.load === 'function' &&
  Object.hasOwn(PURPOSES, type.purpose) &&
  PURPOSES[type.purpose].paired === (typeof type.public?.load === 'function');

/** Every template that has a name. */
export function listTemplates(options: TypeOptions = {}): NamedTemplate[] {
  assertOptions(options, ['types']);
  return new Registry(options).templates;
}

/** The template of a name, with or without a prefix after it. */
export function getTemplate(name: string, options: TypeOptions = {}): Template {
  assertOptions(options, ['types']);
  return new Registry(options).resolve(name).template;
}
