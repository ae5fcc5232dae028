// The base mode: RFC 9497, section 3.3.1.
//
//   Client(input)                                  Server(skS)
//   blind, blinded = Blind(input)          ---->   evaluated = BlindEvaluate(skS, blinded)
//   output = Finalize(input, blind, evaluated)  <----
import { assertNoMore } from '@ptk/core/internal';
import type { Context } from '../context.js';
import { openKey } from '../key.js';
import { createProtocol, keyFormat } from '../protocol.js';
import { createStates } from '../state.js';
import { encodeAll } from '../steps.js';
import type { Oprf } from '../types.js';
import { createClient, createServer } from './without-info.js';

export const createOprf = (context: Context<'oprf'>): Oprf =>
  Object.freeze<Oprf>({
    ...createProtocol(context),

    client(...rest: never[]) {
      assertNoMore(rest, 'this mode checks no public key; voprf does');
      return createClient(context, createStates(context, 'oprf'));
    },

    server: (key) =>
      createServer(context, openKey(keyFormat(context), key), (evaluatedElements) => ({
        evaluated: encodeAll(evaluatedElements),
      })),
  });
