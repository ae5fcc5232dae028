import { integerToBytes } from '@ptk/core/internal';
import { type BackendName, type Element, type Group, groups, loadGroup } from '@ptk/group';
import { defineKind, type Random, randomDst, randomMessage, zip } from '../kind.js';

export const randomScalar = (G: Group, random: Random): Uint8Array =>
  G.scalarFromWideBytes(random(G.scalarSize + 16)).encode();

export const randomElement = (G: Group, random: Random): Uint8Array =>
  G.mapToGroup(random(G.mapSize)).encode();

/** An operand may be the identity. Only `decodeElement` tests the refusal of it. */
export const operand = <Id extends string>(G: Group<Id>, bytes: Uint8Array): Element<Id> =>
  G.decodeElement(bytes, { allowIdentity: true });

const HASHING = { inputs: ['message', 'dst'], optional: ['hash'], refuses: true } as const;

export const group = defineKind({
  id: 'group',
  suites: groups,
  load: (suite, backend) => loadGroup(suite, { backend: backend as BackendName }),
  members: {
    generator: 'bytes',
    identity: 'bytes',
    element: 'bytes',
    allowIdentity: 'boolean',
    uncompressed: 'bytes',
    xCoordinate: 'bytes',
    scalar: 'bytes',
    inverse: 'bytes',
    product: 'bytes',
    addend: 'bytes',
    sum: 'bytes',
    elements: 'bytes[]',
    scalars: 'bytes[]',
    sumOfProducts: 'bytes',
    message: 'bytes',
    dst: 'bytes',
    hash: 'text',
    hashToGroup: 'bytes',
    encodeToGroup: 'bytes',
    hashToScalar: 'bytes',
    count: 'integer',
    hashToField: 'bytes[]',
    uniformBytes: 'bytes',
    mapToGroup: 'bytes',
    app: 'text',
    version: 'integer',
  },
  operations: {
    constants: {
      inputs: [],
      outputs: ['generator', 'identity'],
      run: (G) => ({ generator: G.generator.encode(), identity: G.identity.encode() }),
    },
    decodeElement: {
      inputs: ['element'],
      optional: ['allowIdentity'],
      outputs: ['element'],
      refuses: true,
      // The sum makes the back end encode it anew.
      run: (G, { element, allowIdentity }) => ({
        element: G.decodeElement(element, { allowIdentity }).add(G.identity).encode(),
      }),
    },
    decodeUncompressed: {
      inputs: ['uncompressed'],
      optional: ['allowIdentity'],
      outputs: ['element'],
      refuses: true,
      run: (G, { uncompressed, allowIdentity }) => ({
        element: G.decodeElement(uncompressed, { compressed: false, allowIdentity }).encode(),
      }),
    },
    encodeUncompressed: {
      inputs: ['element'],
      outputs: ['uncompressed'],
      run: (G, { element }) => ({
        uncompressed: operand(G, element).encode({ compressed: false }),
      }),
    },
    xCoordinate: {
      inputs: ['element'],
      outputs: ['xCoordinate'],
      run: (G, { element }) => ({ xCoordinate: operand(G, element).xCoordinate() }),
    },
    decodeScalar: {
      inputs: ['scalar'],
      outputs: ['scalar'],
      refuses: true,
      run: (G, { scalar }) => ({ scalar: G.decodeScalar(scalar).encode() }),
    },
    invert: {
      inputs: ['scalar'],
      outputs: ['inverse'],
      run: (G, { scalar }) => ({ inverse: G.decodeScalar(scalar).invert().encode() }),
    },
    multiply: {
      inputs: ['element', 'scalar'],
      outputs: ['product'],
      run(G, { element, scalar }) {
        // Back ends have separate code for the generator, and know it by its identity.
        const P = operand(G, element);
        const base = P.equals(G.generator) ? G.generator : P;
        return { product: base.multiply(G.decodeScalar(scalar)).encode() };
      },
    },
    add: {
      inputs: ['element', 'addend'],
      outputs: ['sum'],
      run: (G, { element, addend }) => ({
        sum: operand(G, element).add(operand(G, addend)).encode(),
      }),
    },
    sumOfProducts: {
      inputs: ['elements', 'scalars'],
      outputs: ['sumOfProducts'],
      run(G, { elements, scalars }) {
        const points = elements.map((bytes) => operand(G, bytes));
        return {
          sumOfProducts: G.sumOfProducts(zip(points, scalars.map(G.decodeScalar))).encode(),
        };
      },
    },
    hashToGroup: {
      ...HASHING,
      outputs: ['hashToGroup'],
      run: (G, { message, dst, hash }) => ({
        hashToGroup: G.hashToGroup(message, dst, { hash }).encode(),
      }),
    },
    encodeToGroup: {
      ...HASHING,
      outputs: ['encodeToGroup'],
      run: (G, { message, dst, hash }) => ({
        encodeToGroup: G.encodeToGroup(message, dst, { hash }).encode(),
      }),
    },
    hashToScalar: {
      ...HASHING,
      outputs: ['hashToScalar'],
      run: (G, { message, dst, hash }) => ({
        hashToScalar: G.hashToScalar(message, dst, { hash }).encode(),
      }),
    },
    hashToField: {
      inputs: ['message', 'dst', 'count'],
      optional: ['hash'],
      outputs: ['hashToField'],
      run: (G, { message, dst, count, hash }) => ({
        hashToField: G.hashToField(message, dst, count, { hash })
          .flat()
          .map((n) => integerToBytes(n, G.curve.field.size, 'big-endian')),
      }),
    },
    mapToGroup: {
      inputs: ['uniformBytes'],
      outputs: ['mapToGroup'],
      run: (G, { uniformBytes }) => ({ mapToGroup: G.mapToGroup(uniformBytes).encode() }),
    },
    makeDst: {
      inputs: ['app', 'version'],
      outputs: ['dst'],
      run: (G, { app, version }) => ({ dst: G.makeDst(app, version) }),
    },
  },
  samples(G, random, round) {
    const [element, scalar] = [() => randomElement(G, random), () => randomScalar(G, random)];
    const message = randomMessage(random, round);
    const allOnes = (size: number): Uint8Array => new Uint8Array(size).fill(0xff);
    const cases = [
      { message, dst: randomDst(random, round) },
      { element: element(), scalar: scalar(), addend: element() },
      { elements: [element(), element(), element()], scalars: [scalar(), scalar(), scalar()] },
    ];
    if (round > 0) return cases;
    return [
      {},
      ...cases,
      { element: G.identity.encode(), reject: 'element' },
      { element: allOnes(G.elementSize), reject: 'element' },
      { element: element().subarray(1), reject: 'element' },
      { scalar: allOnes(G.scalarSize), reject: 'scalar' },
      { message, dst: random(0), reject: 'dst' },
    ];
  },
});
