/** `1,234.5`, as English writes it. */
export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+(?:\.|$))/g, ',');
}
