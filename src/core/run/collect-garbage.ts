import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const LARGE_HEAP_BYTES = 128 * 2 ** 20;

/** In a smaller heap, more collections gain too little for the time that they take. */
export function isHeapLarge(): boolean {
  return getHeapStatistics().used_heap_size >= LARGE_HEAP_BYTES;
}

/**
 * Frees a large heap's garbage now. V8 collects only as its heap grows, so the buffers of a snapshot, which lie
 * outside that, would otherwise come on top of what is no longer needed.
 */
export function collectGarbage(): void {
  if (!isHeapLarge()) return;
  if (globalThis.gc) return void globalThis.gc();
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  setFlagsFromString('--no-expose-gc');
  collect();
}
