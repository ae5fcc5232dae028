import type { PtkError } from '@ptk/core';
import { failed } from '@ptk/core/internal';

export const signatureFails = (): PtkError =>
  failed(
    "the signature does not hold: the key, the header, the messages or a holder's secret are not those signed",
  );

export const proofFails = (): PtkError =>
  failed(
    'the proof does not hold: the key, the header, the nonce or the revealed messages are not those that it was made for',
  );
