/** V8 refuses the code cache once a flag has changed. By this time the threads have read it. */
const INTERVAL_MILLISECONDS = 500;
const LARGE_HEAP_BYTES = 128 * 2 ** 20;
/** Less growth means more collections. On a small heap they would cost a tenth of the build, and save little. */
const GROWTH_PERCENT = { small: 40, large: 20 };

/**
 * V8 lets its heap grow to four times the live data before it collects, which sets the peak memory of a
 * large build. The flag holds for the whole process, so the API leaves it to its host.
 */
export function limitGarbage(): void {
  const adjust = async (): Promise<void> => {
    const { getHeapStatistics, setFlagsFromString } = await import('node:v8');
    const isLarge = getHeapStatistics().used_heap_size > LARGE_HEAP_BYTES;
    setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT[isLarge ? 'large' : 'small']}`);
    if (isLarge) clearInterval(timer);
  };
  const timer = setInterval(() => void adjust(), INTERVAL_MILLISECONDS).unref();
}
