// Compiling a query takes a third of a second or more, as long as the rest of a small build, and tree-sitter
// has no way to save one. So the package's build copies each out of tree-sitter's memory, and a run copies it
// back. This depends on the exact release of web-tree-sitter, which package.json pins and the package ships.
//
// A saved query is 32-bit words: the number of pointers, their places in the body, and the body.
// Pointers count from the body's start.

import type { Language, Query } from 'web-tree-sitter';
import type { Runtime } from './runtime.js';

interface WasmModule {
  /** It is replaced whenever the memory grows. */
  HEAP32: Int32Array;
  _malloc(bytes: number): number;
  _ts_query_new(): number;
  _ts_query_delete(): void;
}

// tree-sitter's `struct TSQuery` (lib/src/query.c) is 13 arrays, the language and a count. An array is a
// pointer, a size and a capacity. Each item of the fifth is itself an array.
const ARRAY_COUNT = 13;
const ARRAY_WORDS = 3;
const NESTED_ARRAY = 4;
const LANGUAGE_FIELD = ARRAY_COUNT * ARRAY_WORDS;

export function saveQuery(runtime: Runtime, language: Language, source: string): Uint8Array {
  const query = new runtime.library.Query(language, source);
  const heap = (runtime.wasm as WasmModule).HEAP32;
  const body: number[] = [];
  const pointers: number[] = [];
  const copyBlock = (address: number): number => {
    // malloc keeps a block's size, with three flags and four bytes of its own, in the word before it.
    const wordCount = ((heap[address / 4 - 1] as number) & ~7) / 4 - 1;
    const start = body.length;
    for (const word of heap.subarray(address / 4, address / 4 + wordCount)) body.push(word);
    return start;
  };
  const copyArray = (field: number, holdsArrays = false): void => {
    const [address, size = 0] = body.slice(field, field + 2);
    if (!address) return;
    const start = copyBlock(address);
    body[field] = start * 4;
    pointers.push(field);
    for (let item = 0; holdsArrays && item < size; item++) copyArray(start + item * ARRAY_WORDS);
  };
  copyBlock(addressOf(query));
  if (body[LANGUAGE_FIELD] !== addressOf(language))
    throw new Error('This release of web-tree-sitter lays out a query in another way.');
  for (let array = 0; array < ARRAY_COUNT; array++) copyArray(array * ARRAY_WORDS, array === NESTED_ARRAY);
  return new Uint8Array(Int32Array.from([pointers.length, ...pointers, ...body]).buffer);
}

/** After this, the runtime can load saved queries but no longer compile one. */
export function loadQuery(runtime: Runtime, language: Language, saved: Uint8Array): Query {
  const wasm = runtime.wasm as WasmModule;
  const words = new Int32Array(Uint8Array.from(saved).buffer);
  const bodyStart = 1 + (words[0] as number);
  const body = words.subarray(bodyStart);
  const address = wasm._malloc(body.byteLength);
  for (const field of words.subarray(1, bodyStart)) (body[field] as number) += address;
  body[LANGUAGE_FIELD] = addressOf(language);
  wasm.HEAP32.set(body, address / 4);
  // The wrapper then reads the captures and predicates as it would from a query that it had compiled.
  wasm._ts_query_new = () => address;
  // It would free the arrays one by one, when the query is collected with its runtime.
  wasm._ts_query_delete = () => {};
  return new runtime.library.Query(language, '');
}

function addressOf(handle: Language | Query): number {
  return (handle as unknown as { 0: number })[0];
}
