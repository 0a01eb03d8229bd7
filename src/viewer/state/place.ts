import { formatLineRange, parseLineRange } from '../../format/text/lines.js';
import type { LineRange, Span } from '../../format/snapshot/payload.js';
import { encodePath } from '../../format/base/tree-path.js';

/** Where the reader is. Stages, tours and steps count from 0 here, and from 1 in links. */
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
  /** Characters to mark, such as a search hit. The link leaves them out. */
  span?: Span;
}

export function parseLink(hash: string): Place {
  // URLSearchParams would read the `+` of `c++/main.cc` as a space.
  const values = new URLSearchParams(hash.replace(/^#/, '').replaceAll('+', '%2B'));
  const indexOf = (key: string): number | undefined =>
    /^[1-9]\d*$/.test(values.get(key) ?? '') ? Number(values.get(key)) - 1 : undefined;
  return {
    stage: indexOf('stage'),
    file: values.get('file') ?? undefined,
    lines: parseLineRange(values.get('lines') ?? ''),
    anchor: values.get('anchor') ?? undefined,
    tour: indexOf('tour'),
    step: indexOf('step'),
  };
}

export function formatLink(
  { stage, file, folder, lines, anchor, tour = 0, step }: Place,
  counts: { stages: unknown[]; tours: unknown[] },
): string {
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
