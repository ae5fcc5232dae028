import type { Store } from '@ptk/store';
import type { Identity } from '../protocol/heads.js';
import type { Heads } from './heads.js';
import type { Keys } from './keys.js';
import type { Tiles } from './tiles.js';

/** An open directory. */
export interface Context extends Keys {
  readonly store: Store;
  readonly identity: Identity;
  readonly heads: Heads;
  readonly tiles: Tiles;
}
