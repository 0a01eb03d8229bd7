import { Language, Parser, Query } from 'web-tree-sitter';

// tree-sitter's `struct TSQuery` (lib/src/query.c) is 13 arrays, the language and a count. An array is a
// pointer, a size and a capacity. Each item of the fifth is itself an array.
const ARRAY_COUNT = 13;
const ARRAY_WORDS = 3;
const NESTED_ARRAY = 4;
const LANGUAGE_FIELD = ARRAY_COUNT * ARRAY_WORDS;

const wasm = {};
let started;

/**
 * Compiles a query, and copies it out of tree-sitter's memory. The image is 32-bit words: the place of the
 * language in the body, the number of pointers, their places, and the body. Pointers count from its start.
 */
export async function queryImage(grammarPath, source) {
  await (started ??= Parser.init(wasm));
  const language = await Language.load(grammarPath);
  const query = new Query(language, source);
  const body = [];
  const pointers = [];
  const copyBlock = (address) => {
    // malloc keeps a block's size, with three flags and four bytes of its own, in the word before it.
    const wordCount = (wasm.HEAP32[address / 4 - 1] & ~7) / 4 - 1;
    const start = body.length;
    for (const word of wasm.HEAP32.subarray(address / 4, address / 4 + wordCount)) body.push(word);
    return start;
  };
  const copyArray = (field, holdsArrays) => {
    if (body[field] === 0) return;
    const start = copyBlock(body[field]);
    body[field] = start * 4;
    pointers.push(field);
    for (let item = 0; holdsArrays && item < body[field + 1]; item++) copyArray(start + item * ARRAY_WORDS);
  };
  copyBlock(query[0]);
  if (body[LANGUAGE_FIELD] !== language[0])
    throw new Error('This release of web-tree-sitter lays out a query in another way.');
  for (let array = 0; array < ARRAY_COUNT; array++) copyArray(array * ARRAY_WORDS, array === NESTED_ARRAY);
  return new Uint8Array(Int32Array.from([LANGUAGE_FIELD, pointers.length, ...pointers, ...body]).buffer);
}
