import { Lines } from '../../../format/text/lines.js';
import type { FileReferences, Resolution } from '../../../format/symbols/types.js';
import { afterPaint } from '../../browser/next-task.js';
import { hitAt } from '../../find/excerpt.js';
import type { FileLines } from './symbol-state.js';

const DRAW_MILLISECONDS = 120;
/** The panel is wider than the sidebar, so it shows more of a line before the name. */
const CHARACTERS_BEFORE = 36;

/** Reports a name's references as they are found, a few files at a time. */
export async function readReferences(
  resolution: Resolution,
  signal: AbortSignal,
  report: (found: FileLines[], isSearching: boolean) => void,
): Promise<void> {
  await afterPaint();
  const unreported: FileLines[] = [];
  let nextDraw = 0;
  try {
    for await (const found of resolution.references()) {
      if (signal.aborted) return;
      unreported.push(linesOf(found));
      if (performance.now() < nextDraw) continue;
      report(unreported.splice(0), true);
      nextDraw = performance.now() + DRAW_MILLISECONDS;
    }
  } finally {
    if (!signal.aborted) report(unreported, false);
  }
}

/** A line is listed once, however often it has the name. */
function linesOf({ file, uses }: FileReferences): FileLines {
  const lines = new Lines(file.text);
  const found: FileLines['lines'] = [];
  for (const { span, isExact, isDefinition } of uses) {
    if (!isDefinition && lines.numberAt(span[0]) !== found.at(-1)?.line)
      found.push({ ...hitAt(lines, span, CHARACTERS_BEFORE), isExact });
  }
  return { entry: file.entry, uses: uses.map(({ span }) => span), lines: found };
}
