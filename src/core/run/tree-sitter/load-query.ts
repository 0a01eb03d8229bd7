import type { Language, Query } from 'web-tree-sitter';
import { addressOf, type Runtime } from './runtime.js';

/**
 * Loads a query that scripts/query-image.js compiled, which describes the image. Compiling one takes a
 * third of a second or more, as long as the rest of a small build.
 */
export function loadQuery({ library, wasm }: Runtime, language: Language, image: Uint8Array): Query {
  const words = new Int32Array(Uint8Array.from(image).buffer);
  const [languageField = 0, pointerCount = 0] = words;
  const pointers = words.subarray(2, 2 + pointerCount);
  const body = words.subarray(2 + pointerCount);
  const address = wasm._malloc(body.byteLength);
  for (const field of pointers) (body[field] as number) += address;
  body[languageField] = addressOf(language);
  wasm.HEAP32.set(body, address / 4);
  // The wrapper then reads the captures and predicates as it would from a query that it had compiled.
  wasm._ts_query_new = () => address;
  // It would free the arrays one by one, when the query is collected with its runtime.
  wasm._ts_query_delete = () => {};
  return new library.Query(language, '');
}
