import type { Chunks } from './protocol.js';

/** Lazy chunks that the running job needed but that were not loaded yet. The page loads them, and runs it again. */
export const missingChunks = new Set<string>();

let provided: Chunks = {};
const values = new Map<string, unknown>();

export function provideChunks(chunks: Chunks): void {
  provided = chunks;
}

/** The value of a chunk, if the page has loaded it. */
export function chunk<Value>(name: string): Value | undefined {
  if (!Object.hasOwn(provided, name)) missingChunks.add(name);
  else if (!values.has(name)) values.set(name, provided[name]?.());
  return values.get(name) as Value | undefined;
}

/** For work that cannot be done without its chunk. */
export function requireChunk<Value>(name: string): Value {
  const value = chunk<Value>(name);
  if (value === undefined) throw new Error(`live/${name}.js cannot be loaded from beside the script`);
  return value;
}
