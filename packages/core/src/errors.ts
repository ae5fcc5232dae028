export type PtkErrorCode =
  | 'ERR_PTK_INVALID_INPUT'
  | 'ERR_PTK_INVALID_KEY'
  | 'ERR_PTK_UNSUPPORTED'
  | 'ERR_PTK_LIMIT'
  | 'ERR_PTK_VERIFICATION_FAILED'
  | 'ERR_PTK_IO';

/** Every failure in ptk. `code` is stable; the message is for people and never holds a secret. */
export class PtkError extends Error {
  override readonly name = 'PtkError';
  readonly code: PtkErrorCode;

  constructor(code: PtkErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
