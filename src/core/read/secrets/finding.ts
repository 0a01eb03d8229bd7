/** Where a secret is and what kind it is. It never holds the value. */
export interface Finding {
  /** Into the text that was scanned. */
  offset: number;
  rule: string;
}
