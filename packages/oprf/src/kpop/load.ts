// K-pop: Little, Qin and Varia, "Secure Account Recovery for a Privacy-Preserving Web Service",
// USENIX Security 2024. Its function is RFC 9497's POPRF under another context string.
import { loadGroup } from '@ptk/group';
import { createContext } from '../context.js';
import type { OprfOptions } from '../load.js';
import { createProtocol } from '../protocol.js';
import { withRandomness } from '../random.js';
import { getSuite, type SuiteId } from '../suites.js';
import { join } from '../transcript.js';
import { privateInput } from './private-input.js';
import { publicInput } from './public-input.js';
import type { Kpop } from './types.js';

export async function loadKpop(
  name?: SuiteId | (string & {}),
  options?: OprfOptions,
): Promise<Kpop> {
  const suite = getSuite(name);
  const G = await loadGroup(suite.group, options);
  // As the authors' code has them: neither has a mode byte, and keys keep the RFC's prefix.
  const contextString = join(['KPOPV1-', suite.id]);
  const keyContext = join(['OPRFV1-', suite.id]);
  return withRandomness((draw) => {
    const context = createContext({ suite, mode: 'kpop', G, contextString }, draw);
    return Object.freeze<Kpop>({
      ...createProtocol(context, keyContext),
      publicInput: publicInput(context),
      privateInput: privateInput(context),
    });
  });
}
