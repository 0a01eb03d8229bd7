const UNITS = ['B', 'KB', 'MB', 'GB'];

/** `912 B`, `1.5 KB`, `256 MB`, in steps of 1,024. */
export function formatBytes(bytes: number, formatNumber: (value: number) => string = String): string {
  let unit = 0;
  let value = bytes;
  for (; value >= 1024 && unit < UNITS.length - 1; unit++) value /= 1024;
  return `${formatNumber(Number(value.toFixed(value < 100 ? 1 : 0)))} ${UNITS[unit]}`;
}
