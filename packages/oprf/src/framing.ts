// Each message as one string of bytes, laid out as @cloudflare/voprf-ts does. The RFC has no framing.
// These check lengths only; the client and the server check the values.
import { assertBytes, invalid } from '@ptk/core/internal';
import { NONE, readBatch } from './arguments.js';
import { MODE_BYTES } from './load.js';
import { join, u16 } from './transcript.js';
import type { Evaluation, Protocol, ProvenEvaluation } from './types.js';

type Bytes = Uint8Array;
type EvaluationOf<P extends Protocol> = P['mode'] extends 'oprf' ? Evaluation : ProvenEvaluation;

function proofSize(protocol: Protocol): number {
  if (!Object.hasOwn(MODE_BYTES, protocol?.mode)) {
    throw invalid('the first argument must be oprf, voprf or poprf, from loadOprf');
  }
  return protocol.mode === 'oprf' ? 0 : 2 * protocol.scalarSize;
}

function writeList({ elementSize }: Protocol, list: readonly Bytes[], name: string): Bytes {
  readBatch(list, name, (bytes, name) => assertBytes(bytes, name, elementSize));
  return join([u16(list.length), ...list]);
}

/** `after` more bytes must follow the list. */
function readList({ elementSize }: Protocol, bytes: Bytes, name: string, after: number): Bytes[] {
  assertBytes(bytes, name);
  const length = 256 * (bytes[0] ?? 0) + (bytes[1] ?? 0);
  if (length === 0) throw invalid(`${name} has no elements`);
  assertBytes(bytes, `${name}, with a count of ${length},`, 2 + length * elementSize + after);
  const at = (i: number): number => 2 + i * elementSize;
  return Array.from({ length }, (_, i) => new Uint8Array(bytes.subarray(at(i), at(i + 1))));
}

/** count(2) || elements */
export function encodeRequest(protocol: Protocol, blinded: readonly Bytes[]): Bytes {
  proofSize(protocol);
  return writeList(protocol, blinded, 'blinded');
}

export function decodeRequest(protocol: Protocol, bytes: Bytes): Bytes[] {
  proofSize(protocol);
  return readList(protocol, bytes, 'the request', 0);
}

/** count(2) || elements || mode(1) || proof */
export function encodeEvaluation<P extends Protocol>(
  protocol: P,
  evaluation: EvaluationOf<P>,
): Bytes {
  const { evaluated, proof = NONE } = Object(evaluation) as ProvenEvaluation;
  assertBytes(proof, 'the proof', proofSize(protocol));
  const mode = Uint8Array.of(MODE_BYTES[protocol.mode]);
  return join([writeList(protocol, evaluated, 'evaluated'), mode, proof]);
}

export function decodeEvaluation<P extends Protocol>(protocol: P, bytes: Bytes): EvaluationOf<P> {
  const size = proofSize(protocol);
  const evaluated = readList(protocol, bytes, 'the evaluation', 1 + size);
  if (bytes.at(-1 - size) !== MODE_BYTES[protocol.mode]) {
    throw invalid(`the evaluation is not of the mode ${protocol.mode}`);
  }
  const proof = size > 0 && { proof: new Uint8Array(bytes.subarray(-size)) };
  return { evaluated, ...proof } as EvaluationOf<P>;
}
