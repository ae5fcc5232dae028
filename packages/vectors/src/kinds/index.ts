import type { Kind } from '../kind.js';
import { bbs, blindBbs } from './bbs.js';
import { blindfold } from './blindfold.js';
import { aead, keyWrap } from './cipher.js';
import { dcnet } from './dcnet.js';
import { group } from './group.js';
import { hash, xof } from './hash.js';
import { jwe } from './jwe.js';
import { key } from './key.js';
import { kpop, oprf } from './oprf.js';
import { pairing } from './pairing.js';
import { blindRsa, privacyPass } from './privacy-pass.js';
import { pythia } from './pythia.js';
import { shamir, shareFile } from './sharing.js';
import { tink } from './tink.js';
import { claimchain, transparency } from './transparency.js';
import { draw, ecvrf } from './vrf.js';

export const KINDS: readonly Kind[] = [
  hash,
  xof,
  group,
  pairing,
  ecvrf,
  draw,
  key,
  aead,
  keyWrap,
  jwe,
  bbs,
  blindBbs,
  tink,
  oprf,
  kpop,
  pythia,
  blindRsa,
  privacyPass,
  shamir,
  shareFile,
  blindfold,
  dcnet,
  transparency,
  claimchain,
];
