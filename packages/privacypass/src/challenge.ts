// TokenChallenge: RFC 9577, section 2.1.1.

import { concatBytes, utf8ToBytes } from '@ptk/core';
import { assertBytes, assertOptions, assertWhole, checkLimit, invalid } from '@ptk/core/internal';
import { assertServerName } from './server-name.js';
import { parse, u8, u16 } from './wire.js';

export interface TokenChallenge {
  readonly tokenType: number;
  readonly issuerName: string;
  /** 32 bytes that the token is bound to, or none. */
  readonly redemptionContext: Uint8Array;
  /** The origins at which the token is good. An empty list means all. */
  readonly originInfo: readonly string[];
}

/** Looser than a server's name, as other implementations send such names as "Issuer Name". */
function assertAscii(text: string, name: string): void {
  if (!/^[ -~]+$/.test(text)) throw invalid(`${name} must be printable ASCII, and not empty`);
}

function checked(challenge: TokenChallenge, assertName: typeof assertAscii): TokenChallenge {
  const { tokenType, issuerName, redemptionContext, originInfo } = challenge;
  assertWhole(tokenType, 'tokenType', 0, 0xffff);
  assertName(issuerName, 'issuerName');
  assertBytes(redemptionContext, 'redemptionContext');
  if (redemptionContext.length !== 0 && redemptionContext.length !== 32) {
    throw invalid(`redemptionContext must be 32 bytes or empty, not ${redemptionContext.length}`);
  }
  if (!Array.isArray(originInfo)) throw invalid('originInfo must be an array of names');
  for (const name of originInfo) assertName(name, 'each name in originInfo');
  return challenge;
}

function writeText(text: string, name: string): Uint8Array {
  checkLimit(name, text.length, 0xffff, 'characters');
  return concatBytes(u16(text.length), utf8ToBytes(text));
}

export function encodeChallenge(
  challenge: Omit<TokenChallenge, 'redemptionContext'> & Partial<TokenChallenge>,
): Uint8Array {
  assertOptions(challenge, ['tokenType', 'issuerName', 'redemptionContext', 'originInfo']);
  const { tokenType, issuerName, redemptionContext = new Uint8Array(), originInfo } = challenge;
  checked({ tokenType, issuerName, redemptionContext, originInfo }, assertServerName);
  return concatBytes(
    u16(tokenType),
    writeText(issuerName, 'issuerName'),
    u8(redemptionContext.length),
    redemptionContext,
    writeText(originInfo.join(','), 'originInfo'),
  );
}

export const decodeChallenge = (bytes: Uint8Array): TokenChallenge =>
  parse(bytes, 'the challenge', (reader) => {
    const readText = () =>
      new TextDecoder('utf-8', { ignoreBOM: true }).decode(reader.bytes(reader.u16()));
    const tokenType = reader.u16();
    const issuerName = readText();
    const redemptionContext = reader.bytes(reader.u8());
    const origins = readText();
    const originInfo = origins === '' ? [] : origins.split(',');
    return checked({ tokenType, issuerName, redemptionContext, originInfo }, assertAscii);
  });
