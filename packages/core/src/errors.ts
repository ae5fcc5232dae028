export type PtkErrorCode =
  | 'ERR_PTK_INVALID_INPUT'
  | 'ERR_PTK_INVALID_KEY'
  | 'ERR_PTK_UNSUPPORTED'
  | 'ERR_PTK_LIMIT'
  | 'ERR_PTK_VERIFICATION_FAILED'
  | 'ERR_PTK_DECRYPTION_FAILED'
  | 'ERR_PTK_IO'
  // A key directory refuses a change.
  | 'ERR_PTK_CONFLICT'
  | 'ERR_PTK_NOT_INVITED'
  // A key directory, or a chain of claims, is caught.
  | 'ERR_PTK_WRONG_DIRECTORY'
  | 'ERR_PTK_SWAPPED_ENTRY'
  | 'ERR_PTK_OLD_VERSION'
  | 'ERR_PTK_FALSE_ABSENCE'
  | 'ERR_PTK_FORK'
  | 'ERR_PTK_ROLLBACK'
  | 'ERR_PTK_DROPPED_ENTRY'
  | 'ERR_PTK_BROKEN_PROMISE'
  | 'ERR_PTK_STALE_HEAD'
  | 'ERR_PTK_TOO_FEW_WITNESSES'
  | 'ERR_PTK_UNAUTHORIZED_UPDATE'
  | 'ERR_PTK_UNEXPECTED_CHANGE';

/** Every failure in ptk. `code` is stable; the message is for people and never holds a secret. */
export class PtkError extends Error {
  override readonly name = 'PtkError';
  readonly code: PtkErrorCode;

  constructor(code: PtkErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export const invalid = (message: string): PtkError =>
  new PtkError('ERR_PTK_INVALID_INPUT', message);

export const invalidKey = (message: string): PtkError =>
  new PtkError('ERR_PTK_INVALID_KEY', message);

export const unsupported = (message: string): PtkError =>
  new PtkError('ERR_PTK_UNSUPPORTED', message);

export const failed = (message: string): PtkError =>
  new PtkError('ERR_PTK_VERIFICATION_FAILED', message);

export const hasCode = (error: unknown, ...codes: PtkErrorCode[]): error is PtkError =>
  error instanceof PtkError && codes.includes(error.code);

/** What JSON leaves as it is, although it can steer a terminal, turn a line round or hide. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

const escaped = (text: string): string =>
  text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** A name for a message. One from a file can be of any length. There is room for a DID URL. */
export const quoted = (name: string): string =>
  JSON.stringify(name.length > 100 ? `${name.slice(0, 100)}...` : name).replace(UNSEEN, escaped);

/** The one error for a wrong key and for any change to a ciphertext, so that it tells nothing. */
export const decryptionFailed = (): PtkError =>
  new PtkError(
    'ERR_PTK_DECRYPTION_FAILED',
    'decryption failed: a key is not the right one, or the data was changed',
  );

const REASONS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  EMFILE: 'too many files are open; raise the limit with ulimit -n',
  EFBIG: 'the file is too large',
  ENAMETOOLONG: 'the name is too long',
};

/** `action` is what failed, such as "read key.jwk". The system's own message would repeat the path. */
export function ioError(action: string, cause: unknown): PtkError {
  if (cause instanceof PtkError) return cause;
  const { code = 'unknown error' } = cause as { code?: string };
  return new PtkError('ERR_PTK_IO', `can't ${action}: ${REASONS[code] ?? code}`, { cause });
}
