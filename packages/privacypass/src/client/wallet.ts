// The tokens that a client holds: RFC 9577, section 2.1.4.

import { toHex } from '@ptk/core';
import { unlessAborted } from '@ptk/core/internal/http';
import type { Offer } from '../headers.js';
import type { RemoteIssuer } from './issuer.js';

/** For so many challenges it keeps spare tokens. */
const MAX_KEPT = 64;

const idOf = ({ challenge, tokenKey = new Uint8Array() }: Offer): string =>
  `${toHex(challenge)} ${toHex(tokenKey)}`;

export function createWallet(batchSize: number) {
  const spare = new Map<string, Uint8Array[]>();
  /** Batches under way. They never reject, as a failure is for whoever asked. */
  const pending = new Map<string, Promise<unknown>>();

  async function refill(id: string, batch: Promise<Uint8Array[]>) {
    try {
      const [token, ...rest] = await batch;
      if (rest.length > 0) spare.set(id, rest);
      if (spare.size > MAX_KEPT) spare.delete(spare.keys().next().value as string);
      return token;
    } finally {
      pending.delete(id);
    }
  }

  return {
    /** A token that no other call gets, or undefined if the issuer does not have the key. */
    async take(offer: Offer, issuer: RemoteIssuer, signal: AbortSignal) {
      const id = idOf(offer);
      while (pending.has(id)) await unlessAborted(signal, pending.get(id));
      const kept = spare.get(id)?.pop();
      if (kept) return kept;
      const token = refill(id, issuer.getTokens(offer, batchSize, signal));
      if (batchSize > 1)
        pending.set(
          id,
          token.catch(() => {}),
        );
      return token;
    },

    drop: (offer: Offer): void => void spare.delete(idOf(offer)),
  };
}
