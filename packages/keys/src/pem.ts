// RFC 7468, read as its section 2 advises: text around the blocks and white space are ignored.

import { parseBase64, toBase64 } from '@ptk/core';
import { invalidKey, unsupported } from '@ptk/core/internal';
import { NOT_CERTIFICATE, NOT_ENCRYPTED } from './material.js';

export const PEM_BEGIN = '-----BEGIN ';

/** The DER of the file's one key. Beside a secret key, a public key is not counted. */
export function readPem(text: string): Uint8Array {
  const blocks = text.split(PEM_BEGIN).slice(1).map(readBlock);
  const labelled = (ending: string): Block[] =>
    blocks.filter(({ label }) => label.endsWith(ending));
  const secrets = labelled('PRIVATE KEY');
  const [key, another] = secrets.length > 0 ? secrets : labelled('PUBLIC KEY');
  if (!key) {
    if (labelled('CERTIFICATE').length > 0) throw unsupported(NOT_CERTIFICATE);
    throw invalidKey('the PEM text has no PRIVATE KEY or PUBLIC KEY block');
  }
  if (another) throw invalidKey('the PEM text holds several keys; keep one');
  if (key.label.startsWith('OPENSSH')) throw notOpenSsh();
  if (key.body.includes('Proc-Type:')) throw unsupported(NOT_ENCRYPTED);
  const der = parseBase64(key.body);
  if (!der) throw invalidKey('the PEM block is not valid base64');
  return der;
}

export function writePem(label: string, der: Uint8Array): string {
  const body = toBase64(der).replace(/.{1,64}/g, '$&\n');
  return `${PEM_BEGIN}${label}-----\n${body}-----END ${label}-----\n`;
}

export const notOpenSsh = (): Error =>
  unsupported('this is an OpenSSH key; use a JWK, PKCS #8, SPKI or SEC 1 key, hex or base64');

interface Block {
  readonly label: string;
  readonly body: string;
}

function readBlock(text: string): Block {
  const [header = '', label = ''] = /^([A-Z\d #]{1,40})-----/.exec(text) ?? [];
  const end = text.indexOf(`-----END ${label}-----`);
  if (!label || end < header.length) throw invalidKey('a PEM block has no matching END line');
  // A key in an environment variable often has its line breaks spelled \n.
  return { label, body: text.slice(header.length, end).replace(/\\[rn]/g, '') };
}
