import { parseFragment } from '../../format/places/parse-place.js';
import { formatLineRange, parseLineRange } from '../../format/text/lines.js';
import type { LineRange, Span } from '../../format/snapshot/payload.js';
import { encodePath } from '../../format/base/tree-path.js';

/** Where the reader is. Stages, chapters, tours and steps count from 0 here, and from 1 in links. */
export interface Place {
  stage?: number;
  file?: string;
  /** Set at a folder, which the link then names. `file` is its README, or the file that was open. */
  folder?: string;
  lines?: LineRange;
  /** A heading in a preview. */
  anchor?: string;
  tour?: number;
  step?: number;
  /** Set while the code on show is that of the guide's text. The link then names only these two. */
  chapter?: number;
  section?: string;
  /** A definition of the file, as a link names it. A move replaces it with its lines. */
  at?: string;

  // No link holds the rest.
  /** Characters to mark, such as a search hit. */
  span?: Span;
  /** A removed line of the file's diff. */
  oldLine?: number;
  /** One of the chapter's outermost blocks, counted from 0. */
  block?: number;
  /** The lines are those that prose points at, and not the reader's selection. */
  isPointed?: boolean;
  /** Opens the snapshot's description. */
  showsAbout?: boolean;
  /** The link named nothing. */
  isStart?: boolean;
}

export function parseLink(hash: string): Place {
  // URLSearchParams would read the `+` of `c++/main.cc` as a space.
  const values = new URLSearchParams(hash.replace(/^#/, '').replaceAll('+', '%2B'));
  const indexOf = (key: string): number | undefined =>
    /^[1-9]\d*$/.test(values.get(key) ?? '') ? Number(values.get(key)) - 1 : undefined;
  const written = values.get('at') || (values.get('lines')?.endsWith('-') && `L${values.get('lines')}`);
  const at = written ? parseFragment(written) : undefined;
  return {
    stage: indexOf('stage'),
    file: values.get('file') ?? undefined,
    lines: parseLineRange(values.get('lines') ?? '') ?? (at && 'lines' in at ? at.lines : undefined),
    at: at && !('lines' in at) ? (values.get('at') ?? undefined) : undefined,
    chapter: indexOf('chapter'),
    section: values.get('section') ?? undefined,
    anchor: values.get('anchor') ?? undefined,
    tour: indexOf('tour'),
    step: indexOf('step'),
  };
}

export function formatLink(
  { stage, file, folder, lines, anchor, tour = 0, step, chapter, section }: Place,
  counts: { stages: unknown[]; tours: unknown[] },
): string {
  if (chapter !== undefined)
    return `#chapter=${chapter + 1}${section ? `&section=${encodeURIComponent(section)}` : ''}`;
  const pairs =
    step === undefined
      ? [
          counts.stages.length > 1 && stage !== undefined && `stage=${stage + 1}`,
          (file || folder !== undefined) && `file=${encodePath(folder ?? file ?? '')}`,
          lines && `lines=${formatLineRange(lines)}`,
          anchor && `anchor=${encodeURIComponent(anchor)}`,
        ]
      : [counts.tours.length > 1 && `tour=${tour + 1}`, `step=${step + 1}`];
  return `#${pairs.filter(Boolean).join('&')}`;
}
