export interface TableRecord {
  cells: string[];
  /** Where it starts in the file, from 1. */
  lineNumber: number;
  /** A cell starts with a quote that does not enclose it, and was kept as typed. */
  hasLooseQuote?: true;
}

/** Splits text as RFC 4180 says, with any delimiter. A stray quote is text, and so cannot swallow the rows after it. */
export function splitRecords(text: string, delimiter: string): TableRecord[] {
  const sign = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const cellPattern = new RegExp(`(?: *"([^"]*(?:""[^"]*)*)" *|([^${sign}\\n]*))(${sign}|\\n|$)`, 'y');
  const records: TableRecord[] = [];
  let lineNumber = 1;
  while (cellPattern.lastIndex < text.length) {
    const record: TableRecord = { cells: [], lineNumber: lineNumber++ };
    for (let goesOn = true; goesOn;) {
      const [, quoted, plain = '', end] = cellPattern.exec(text) ?? [];
      record.cells.push(quoted?.replaceAll('""', '"') ?? plain);
      if (quoted?.includes('\n')) lineNumber += quoted.split('\n').length - 1;
      if (plain.startsWith('"')) record.hasLooseQuote = true;
      goesOn = end === delimiter;
    }
    records.push(record);
  }
  return records;
}
