import { type GroupOptions, loadGroup } from '@ptk/group';
import { type Context, createContext } from './context.js';
import { createOprf } from './modes/oprf.js';
import { createPoprf } from './modes/poprf.js';
import { createVoprf } from './modes/voprf.js';
import { withRandomness } from './random.js';
import { getSuite, type SuiteId } from './suites.js';
import { join } from './transcript.js';
import type { Mode, OprfSuite } from './types.js';

export type OprfOptions = GroupOptions;

/** RFC 9497, section 3.1. */
export const MODE_BYTES = { oprf: 0, voprf: 1, poprf: 2 };

/** Loads the three modes of one suite. */
export async function loadOprf(
  name?: SuiteId | (string & {}),
  options?: OprfOptions,
): Promise<OprfSuite> {
  const suite = getSuite(name);
  const G = await loadGroup(suite.group, options);
  function setUp<M extends Mode, T extends object>(mode: M, create: (context: Context<M>) => T): T {
    const contextString = join(['OPRFV1-', Uint8Array.of(MODE_BYTES[mode]), '-', suite.id]);
    return withRandomness((draw) => create(createContext({ suite, mode, G, contextString }, draw)));
  }
  return Object.freeze({
    oprf: setUp('oprf', createOprf),
    voprf: setUp('voprf', createVoprf),
    poprf: setUp('poprf', createPoprf),
  });
}
