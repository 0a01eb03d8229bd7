import type { Warn } from '../../core/base/report.js';
import type { FileOptions, Placed } from '../../core/config/options.js';
import { Lines } from '../../format/lines.js';
import { MARK_KINDS, type Annotations, type LineMark } from '../../format/payload.js';
import type { RichText } from '../../format/rich-text.js';
import { mergeLineRanges, mergeSpans } from '../base/ranges.js';
import type { TextFile } from './highlighted-file.js';
import { ListedFile } from './marked-file.js';
import { NOTATION_START } from './notations/notation-syntax.js';
import { readNotations } from './notations/read-notations.js';
import { readMarks } from './read-marks.js';
import { readNotes } from './read-notes.js';
import { readSession } from './session/read-session.js';

export interface AnnotateOptions {
  /** The file's entry in the manifest. */
  listed?: Placed<FileOptions>;
  useNotations: boolean;
  /** Renders the Markdown of a note. */
  render: (markdown: string) => RichText;
  warn: Warn;
}

/**
 * Gathers what the manifest, the file's comments and its prompts add to a file. Every list is sorted,
 * none is empty, and neither folds, words nor marks of one kind overlap.
 */
export function annotateFile(file: TextFile, options: AnnotateOptions): Annotations {
  const mayHaveNotations = options.useNotations && file.text.includes(NOTATION_START);
  if (!options.listed && !mayHaveNotations && file.language !== 'shell-session') return {};

  const lines = new Lines(file.text);
  const listed = options.listed && new ListedFile(file.path, lines, options.listed, options.warn);
  const manifest = listed && readMarks(listed);
  const comments = mayHaveNotations ? readNotations(file, lines) : undefined;
  const annotations: Annotations = {
    marks: mergeMarks([...(manifest?.marks ?? []), ...(comments?.marks ?? [])]),
    words: mergeSpans([...(manifest?.words ?? []), ...(comments?.words ?? [])]),
    notes: listed && readNotes(listed, options.render),
    folds: mergeLineRanges(manifest?.folds ?? []),
    cuts: comments?.cuts,
    hiddenLines: comments?.hiddenLines,
    session: readSession(lines, file.language, listed),
  };
  return Object.fromEntries(
    Object.entries(annotations).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value)),
  );
}

function mergeMarks(marks: LineMark[]): LineMark[] {
  return MARK_KINDS.flatMap((kind) => {
    const ranges = marks.filter((mark) => mark.kind === kind).map((mark) => mark.lines);
    return mergeLineRanges(ranges).map((lines) => ({ kind, lines }));
  }).sort((a, b) => a.lines[0] - b.lines[0]);
}
