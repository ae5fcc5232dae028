import { equalBytes } from '@ptk/core';
import { findById, invalidKey } from '@ptk/core/internal';
import { blindRsaVariants, getBlindRsa } from '@ptk/keys/blind-rsa';
import { withFixedBlind } from '@ptk/keys/testing';
import {
  type FormatId,
  importIssuerKey,
  issueTokens,
  tokenTypes,
  verifyToken,
} from '@ptk/privacypass';
import { createFixedTokenRequest } from '@ptk/privacypass/testing';
import { defineKind, unpaired, unread } from '../kind.js';

type Bytes = Uint8Array;

const suite = (id: string) => ({ id, aliases: [], backends: ['auto'] });

export const blindRsa = defineKind({
  id: 'blind-rsa',
  suites: blindRsaVariants.map(({ id }) => suite(id)),
  load: (variant) => getBlindRsa(variant),
  members: {
    secretKey: 'bytes',
    publicKey: 'bytes',
    message: 'bytes',
    prepared: 'bytes',
    salt: 'bytes',
    blind: 'bytes',
    blinded: 'bytes',
    blindSignature: 'bytes',
    signature: 'bytes',
  },
  operations: {
    blindSign: {
      inputs: ['secretKey', 'blinded'],
      outputs: ['publicKey', 'blindSignature'],
      refuses: true,
      run(rsa, { secretKey, blinded }) {
        const key = rsa.importKey(secretKey);
        return { publicKey: key.publicKey, blindSignature: rsa.blindSign(key, blinded) };
      },
    },
    finalize: {
      inputs: ['publicKey', 'prepared', 'salt', 'blind', 'blindSignature'],
      outputs: ['blinded', 'signature'],
      refuses: true,
      async run(rsa, { publicKey, prepared, salt, blind, blindSignature }) {
        const { state, blinded } = withFixedBlind(rsa, { salt, blind }).blind(publicKey, prepared);
        return { blinded, signature: await rsa.finalize(state, blindSignature) };
      },
    },
    verify: {
      inputs: ['publicKey', 'prepared', 'signature'],
      outputs: ['message'],
      refuses: true,
      run: async (rsa, { publicKey, prepared, signature }) => ({
        message: await rsa.verify(publicKey, signature, prepared),
      }),
    },
  },
});

type Client = Record<'nonces' | 'blinds' | 'salts', Bytes[]> & { challenge: Bytes; format: string };

const requestOf = (tokenKey: Bytes, { challenge, format, nonces, blinds, salts }: Client) =>
  createFixedTokenRequest(
    { challenge, tokenKey, format: format as FormatId },
    { nonces, blinds, salts },
  );

export const privacyPass = defineKind({
  id: 'privacy-pass',
  suites: tokenTypes.map(({ id }) => suite(id)),
  // An unknown token type is the fault of a request or a token.
  refusesUnsupported: true,
  load: (id) =>
    findById(
      'suite',
      tokenTypes.map((type) => ({ ...type, aliases: [] })),
      id,
    ),
  members: {
    secretKey: 'bytes',
    publicKey: 'bytes',
    challenge: 'bytes',
    format: 'text',
    nonces: 'bytes[]',
    blinds: 'bytes[]',
    salts: 'bytes[]',
    request: 'bytes',
    response: 'bytes',
    tokens: 'bytes[]',
  },
  flaw(values, suite) {
    if (!('challenge' in values)) return unread(values, 'nonces', 'blinds', 'salts');
    const isRsa = suite === 'blind-rsa-2048';
    const spare = isRsa ? ('request' in values ? [] : ['secretKey']) : ['salts'];
    return unread(values, ...spare) ?? unpaired(values, 'nonces', 'blinds', 'salts');
  },
  operations: {
    issue: {
      inputs: ['secretKey', 'format', 'request'],
      optional: ['challenge', 'nonces', 'blinds', 'salts'],
      outputs: ['publicKey', 'tokens'],
      refuses: true,
      async run({ value }, args) {
        const key = await importIssuerKey(value, args.secretKey);
        const { publicKey } = key;
        const response = issueTokens([key], args.request, { format: args.format as FormatId });
        // A proof is random, so the response is checked by what a client makes of it.
        if (!args.challenge) return { publicKey };
        return { publicKey, tokens: await (await requestOf(publicKey, args)).finalize(response) };
      },
    },
    finalize: {
      inputs: ['publicKey', 'challenge', 'format', 'nonces', 'blinds', 'response'],
      optional: ['salts'],
      outputs: ['request', 'tokens'],
      refuses: true,
      async run(_, args) {
        const { request, finalize } = await requestOf(args.publicKey, args);
        return { request, tokens: await finalize(args.response) };
      },
    },
    verify: {
      inputs: ['publicKey', 'challenge', 'tokens'],
      optional: ['secretKey'],
      outputs: ['nonces'],
      refuses: true,
      async run(
        { value: tokenType, isPubliclyVerifiable },
        { publicKey, secretKey, challenge, tokens },
      ) {
        const key = isPubliclyVerifiable
          ? { tokenType, publicKey }
          : await importIssuerKey(tokenType, secretKey);
        const fields = await Promise.all(tokens.map((each) => verifyToken([key], challenge, each)));
        if (!equalBytes(key.publicKey, publicKey)) throw invalidKey('the two keys are no pair');
        return { nonces: fields.map(({ nonce }) => nonce) };
      },
    },
  },
});
