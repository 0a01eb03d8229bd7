import type { Note } from '../../format/snapshot/payload.js';

/** The notes to write under a line. One that a cap cuts short follows the last line; one wholly past it is left out. */
export function notesAfter(lineNumber: number, lineCount: number, notes: readonly Note[] = []): Note[] {
  return notes.filter(
    ({ lines: [first, last] }) => first <= lineCount && Math.min(last, lineCount) === lineNumber,
  );
}
