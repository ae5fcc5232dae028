import { PtkError } from '@ptk/core';

export const invalid = (message: string): PtkError =>
  new PtkError('ERR_PTK_INVALID_INPUT', message);

export const invalidKey = (message: string): PtkError =>
  new PtkError('ERR_PTK_INVALID_KEY', message);

export const failed = (message: string): PtkError =>
  new PtkError('ERR_PTK_VERIFICATION_FAILED', message);

export const signatureFails = (): PtkError =>
  failed(
    "the signature does not hold: the key, the header, the messages or a holder's secret are not those signed",
  );

export const proofFails = (): PtkError =>
  failed(
    'the proof does not hold: the key, the header, the nonce or the revealed messages are not those that it was made for',
  );
