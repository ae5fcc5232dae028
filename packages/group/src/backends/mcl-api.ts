// mcl's C interface, in an instance of its WebAssembly that only ptk uses. The package's main
// entry has one instance for the whole program, whose curve and checks any other user of it could
// change. This deeper entry is why the version of mcl-wasm is fixed.
import createModule from 'mcl-wasm/dist/mcl_c.js';

/** A value in mcl's own layout, or an array of them. It lives outside the WebAssembly's memory. */
export type Value = Uint8Array;

/** A value goes in as a pointer to a copy of it, and a number as itself. */
type Argument = Value | number;

export interface Mcl {
  /** Calls `mclBn<name>`, and returns its status. */
  ask(name: string, ...args: Argument[]): number;
  /** Calls `mclBn<name>` with room for a result of `size` bytes as its first argument. */
  make(name: string, size: number, ...args: Argument[]): { status: number; value: Value };
}

type Module = Record<`_${string}`, (...args: number[]) => number> & {
  wasmMemory: { buffer: ArrayBuffer };
};

const BLS12_381 = 5;
/** The numbers of 64-bit words in a scalar and in a coordinate, which mcl checks against its own. */
const COMPILED_TIME_VAR = 46;
const MAP_TO_MODE_HASH_TO_CURVE = 5;

export async function loadMcl(): Promise<Mcl> {
  // ptk asks mcl for no random values.
  const module: Module = await createModule({});
  const exported = (name: string) => module[`_${name}`] as (...args: number[]) => number;

  // One region holds the result and the arguments of the current call.
  let [start, capacity] = [0, 0];
  const aligned = (size: number): number => (size + 15) & ~15;

  function call(name: string, size: number, args: Argument[]): { status: number; value: Value } {
    const needed = args.reduce<number>(
      (sum, arg) => sum + (typeof arg === 'number' ? 0 : aligned(arg.length)),
      aligned(size),
    );
    if (needed > capacity) {
      exported('free')(start);
      start = exported('malloc')(2 * needed);
      capacity = start === 0 ? 0 : 2 * needed;
      if (start === 0) throw new RangeError('mcl is out of memory');
    }
    // A view is made for each use, as growing the memory empties the old ones.
    const memory = new Uint8Array(module.wasmMemory.buffer);
    let next = start + aligned(size);
    const numbers = args.map((arg) => {
      if (typeof arg === 'number') return arg;
      const pointer = next;
      memory.set(arg, pointer);
      next += aligned(arg.length);
      return pointer;
    });
    const status = exported(`mclBn${name}`)(...(size > 0 ? [start] : []), ...numbers);
    return { status, value: new Uint8Array(module.wasmMemory.buffer, start, size).slice() };
  }

  const ask: Mcl['ask'] = (name, ...args) => call(name, 0, args).status;
  if (ask('_init', BLS12_381, COMPILED_TIME_VAR) !== 0) throw new Error('mcl does not start');
  if (ask('_setMapToMode', MAP_TO_MODE_HASH_TO_CURVE) !== 0) throw new Error('mcl lacks RFC 9380');
  // Zcash's encodings, and big-endian integers.
  ask('_setETHserialization', 1);
  ask('_verifyOrderG1', 1);
  ask('_verifyOrderG2', 1);
  return { ask, make: (name, size, ...args) => call(name, size, args) };
}
