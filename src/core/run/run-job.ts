import { previewRenderer, type PreviewKind } from '../../analyse/documents/preview-analyser.js';
import type { Highlighter } from '../../analyse/highlight/highlighter.js';
import { findLongLines } from '../../analyse/highlight/long-lines.js';
import type { Caps, PlainReason } from '../../format/payload.js';
import { encodeRuns } from '../../format/run-codec.js';
import { cutOnCharacter, LONGEST_COLOURED_LINE, shownText } from '../../format/shown-text.js';
import { RunBuilder } from '../../format/token-runs.js';
import { shareText, type SharedText } from '../../format/view-codec.js';
import { causeOf, EmbedacodeError } from '../base/errors.js';
import type { WarningCode } from '../base/report.js';
import { decodeText } from '../text/decode-text.js';
import { withinBudget } from './time-budget.js';

/** The costly work on one file, in a form that can be sent to another thread. */
export interface Job {
  bytes: Uint8Array;
  encoding: string;
  language: string;
  caps: Partial<Caps>;
  preview?: { kind: PreviewKind; folder: string };
}

type Loss = 'colours' | 'a preview';

export interface JobResult {
  styles: string[];
  /** From `encodeRuns`. */
  runs: Uint8Array;
  plain: PlainReason[];
  preview?: SharedText;
  failures: { code: WarningCode; loss: Loss; cause: string }[];
}

export async function runJob(job: Job, highlighter: Highlighter): Promise<JobResult> {
  const { language, caps, preview } = job;
  const text = decodeText(job.bytes, job.encoding);
  const shown = shownText(text, caps);
  const result: JobResult = uncoloured();
  const attempt = <T>(size: number, code: WarningCode, loss: Loss, work: () => T): T | undefined => {
    try {
      const outcome = withinBudget(size, work);
      if (!outcome) result.failures.push({ code: 'time-budget', loss, cause: 'it took too long' });
      return outcome?.value;
    } catch (error) {
      if (error instanceof EmbedacodeError) throw error;
      result.failures.push({ code, loss, cause: causeOf(error) });
      return undefined;
    }
  };

  if (language !== 'plain') {
    const coloured = colouredPart(shown.text, caps, result.plain);
    const tokens = attempt(coloured.length, 'highlight-failed', 'colours', () =>
      highlighter.highlight(coloured, language),
    );
    if (tokens) Object.assign(result, { styles: tokens.styles, runs: encodeRuns(tokens.runs, text) });
    else result.plain = ['failed'];
  }
  if (preview) {
    const render = await previewRenderer(preview.kind);
    const context = {
      folder: preview.folder,
      highlight: highlighter.snippets(caps.maxHighlightChars ?? Infinity),
    };
    result.preview = attempt(shown.text.length, 'preview-failed', 'a preview', () =>
      shareText(render(text, shown.text, context), text),
    );
  }
  return result;
}

export function uncoloured(): JobResult {
  return { styles: new RunBuilder().tokens.styles, runs: encodeRuns([], ''), plain: [], failures: [] };
}

/** The start of a text that the cap lets be coloured. Long lines get no colours, so they do not use it up. */
function colouredPart(
  text: string,
  { maxHighlightChars = Infinity }: Partial<Caps>,
  reasons: PlainReason[],
): string {
  let end = maxHighlightChars;
  const longLines = findLongLines(text, LONGEST_COLOURED_LINE);
  for (const [start, stop] of longLines) if (start < end) end += stop - start;
  if (end < text.length) reasons.push('cap');
  if ((longLines[0]?.[0] ?? Infinity) < end) reasons.push('long-lines');
  return end < text.length ? cutOnCharacter(text, end) : text;
}
