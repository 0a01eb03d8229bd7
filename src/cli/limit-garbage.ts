import { setFlagsFromString } from 'node:v8';
import { isHeapLarge } from '../core/run/collect-garbage.js';

/** V8 refuses the code cache once a flag has changed. By this time the threads have read it. */
const INTERVAL_MILLISECONDS = 500;
/** Less growth means more collections. */
const GROWTH_PERCENT = { small: 40, large: 20 };

/**
 * V8 lets its heap grow to four times the live data before it collects, which sets the peak memory of a
 * large build. The flag holds for the whole process, so the API leaves it to its host.
 */
export function limitGarbage(): void {
  const timer = setInterval(() => {
    const isLarge = isHeapLarge();
    setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT[isLarge ? 'large' : 'small']}`);
    if (isLarge) clearInterval(timer);
  }, INTERVAL_MILLISECONDS).unref();
}
