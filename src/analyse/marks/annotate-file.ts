import { Lines } from '../../format/text/lines.js';
import { MARK_KINDS, type Annotations, type LineMark } from '../../format/snapshot/payload.js';
import type { FileOptions, Placed } from '../base/author-options.js';
import type { WithinBudget } from '../base/host.js';
import { mergeLineRanges, mergeSpans } from '../base/ranges.js';
import type { AnalysisWarn } from '../base/warning.js';
import type { RenderProse } from '../documents/prose.js';
import type { HighlightedFile } from './highlighted-file.js';
import { MarkedFile } from './marked-file.js';
import { NOTATION_START } from './notations/notation-syntax.js';
import { readNotations } from './notations/read-notations.js';
import { readMarks } from './read-marks.js';
import { readNotes } from './read-notes.js';
import { readSession } from './session/read-session.js';

export interface AnnotateOptions {
  /** What the manifest or a plugin says about the file. */
  fileOptions?: Placed<FileOptions>;
  usesNotations: boolean;
  /** Renders the Markdown of a note. */
  render: RenderProse;
  warn: AnalysisWarn;
  withinBudget: WithinBudget;
}

/**
 * Gathers what the manifest, the file's comments and its prompts add to a file. Every list is sorted,
 * none is empty, and neither folds, words nor marks of one kind overlap.
 */
export function annotateFile(file: HighlightedFile, options: AnnotateOptions): Annotations {
  const { fileOptions, warn, withinBudget } = options;
  const mayHaveNotations = options.usesNotations && file.text.includes(NOTATION_START);
  if (!fileOptions && !mayHaveNotations && file.language !== 'shell-session') return {};

  const lines = new Lines(file.text);
  const marked = fileOptions && new MarkedFile(file.path, lines, fileOptions, warn, withinBudget);
  const manifest = marked && readMarks(marked);
  const comments = mayHaveNotations ? readNotations(file, lines) : undefined;
  const annotations: Annotations = {
    marks: mergeMarks([...(manifest?.marks ?? []), ...(comments?.marks ?? [])]),
    words: mergeSpans([...(manifest?.words ?? []), ...(comments?.words ?? [])]),
    notes: marked && readNotes(marked, options.render),
    folds: mergeLineRanges(manifest?.folds ?? []),
    cuts: comments?.cuts,
    hiddenLines: comments?.hiddenLines,
    session: readSession(lines, file.language, marked),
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
