// What both ends know of "HTTP" in the protocol.
import type { PtkErrorCode } from '@ptk/core';

export const MAX_REQUEST = 2 ** 15;

/** The codes that a directory refuses with, and their statuses. */
export const REFUSALS: ReadonlyMap<PtkErrorCode, number> = new Map([
  ['ERR_PTK_INVALID_INPUT', 400],
  ['ERR_PTK_UNSUPPORTED', 400],
  ['ERR_PTK_UNAUTHORIZED_UPDATE', 403],
  ['ERR_PTK_NOT_INVITED', 403],
  ['ERR_PTK_CONFLICT', 409],
  ['ERR_PTK_LIMIT', 413],
]);
