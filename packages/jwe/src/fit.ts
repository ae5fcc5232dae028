// Which key goes with which algorithm, and under which id.
import { invalid, invalidKey } from '@ptk/core/internal';
import { toDidKey } from '@ptk/keys';
import { type Alg, ENCS, type Enc } from './algorithms.js';
import type { EcdhKey, JweKey } from './key.js';
import type { Profile } from './profile.js';

export function defaultAlg(key: JweKey, sender: JweKey | undefined): string {
  const own = key.metadata.alg;
  if (sender)
    return [own, sender.metadata.alg].find((id) => id?.startsWith('ECDH-1PU')) ?? 'ECDH-1PU+A256KW';
  if (own !== undefined) return ENCS.some(({ id }) => id === own) ? 'dir' : own;
  if (key.type === 'ecdh') return 'ECDH-ES+A256KW';
  if (key.type === 'RSA') return 'RSA-OAEP-256';
  if (key.type === 'passphrase') return 'PBES2-HS512+A256KW';
  return [16, 24, 32].includes(key.secret.length) ? `A${8 * key.secret.length}KW` : 'dir';
}

const KEY_TYPES = {
  ecdh: 'an elliptic-curve key',
  RSA: 'an RSA key',
  oct: 'a symmetric key',
  passphrase: 'a passphrase',
};

export const describeKeyType = ({ keyType }: Alg): string => KEY_TYPES[keyType];

export function checkTarget(
  key: JweKey,
  alg: Alg,
  enc: Enc | undefined,
  sender: EcdhKey | undefined,
): void {
  if (sender && !alg.authenticated)
    throw invalid(`${alg.id} does not authenticate the sender; with \`from\`, use ECDH-1PU`);
  if (!sender && alg.authenticated)
    throw invalid(`${alg.id} needs the sender's secret key, as \`from\``);
  if (key.type !== alg.keyType) {
    throw invalidKey(
      `${alg.id} needs ${describeKeyType(alg)}, and a recipient has ${KEY_TYPES[key.type]}`,
    );
  }
  checkKeyAlg(key, alg, enc);
  if (sender && key.type === 'ecdh') {
    checkKeyAlg(sender, alg);
    const [ours, theirs] = [sender.key.curve, key.key.curve];
    if (ours !== theirs)
      throw invalidKey(
        `the sender's key is on ${ours} and a recipient's on ${theirs}; ECDH-1PU needs one curve`,
      );
  }
  if (key.type === 'oct' && enc) {
    const needed = symmetricKeyLength(alg, enc);
    if (key.secret.length !== needed) {
      throw invalidKey(
        `${alg.id} with ${enc.id} needs a key of ${needed} bytes, not ${key.secret.length}`,
      );
    }
  }
}

export const symmetricKeyLength = ({ wrap }: Alg, enc: Enc): number => (wrap ?? enc).keyLength;

/** RFC 7517, section 4.4. A key for `dir` names its `enc`. */
export function checkKeyAlg({ metadata }: JweKey, alg: Alg, enc?: Enc): void {
  const own = metadata.alg;
  if (own === undefined || own === alg.id || (alg.id === 'dir' && own === enc?.id)) return;
  throw invalidKey(
    `the key's "alg" is ${own}, so it is not for ${alg.id === 'dir' ? enc?.id : alg.id}`,
  );
}

/** The dialects need an id for every key, and each has one that follows from the key itself. */
export function wireId(key: JweKey, profile: Profile | undefined): string | undefined {
  if (profile && key.kid === null)
    throw invalid(`under the profile ${profile}, every key's id is sent`);
  if (!profile || key.kid || key.type !== 'ecdh') return key.kid ?? undefined;
  return profile === 'aries' ? key.key.thumbprint() : toDidKey(key.key, { fragment: true });
}
