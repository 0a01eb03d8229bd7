/** V8 refuses the code cache once a flag has changed. By this time the threads have read it. */
const DELAY_MILLISECONDS = 500;

/**
 * V8 lets its heap grow to four times the live data before it collects, which sets the peak memory of a
 * large build. The flag holds for the whole process, so the API leaves it to its host.
 */
export function limitGarbage(): void {
  const setFlag = async (): Promise<void> =>
    (await import('node:v8')).setFlagsFromString('--heap-growing-percent=25');
  setTimeout(() => void setFlag(), DELAY_MILLISECONDS).unref();
}
