import { linesOutside } from '../../analyse/base/ranges.js';
import { plainText } from '../../format/documents/rich-text.js';
import type { LineRange } from '../../format/snapshot/payload.js';
import type { OpenFile, SnapshotReader } from '../../format/snapshot/snapshot-reader.js';
import { countLines } from '../../format/text/lines.js';

/** What an embed is about, for a reader who never gets its viewer. */
export interface MeantLines {
  file: OpenFile;
  ranges: LineRange[];
  /** Whether the author chose these lines, so that the rest is not missed. */
  isChosen: boolean;
  /** The lines that are pointed at among them. */
  lit?: LineRange;
  /** Those of a slide's first step. */
  words?: string;
}

const CONTEXT_LINES = 2;
/** The lines that even a slide has room for. A mark below them moves the start. */
const FIRST_SCREEN = 10;

export async function meantLines(reader: SnapshotReader): Promise<MeantLines | undefined> {
  const { start, tours, layout } = reader.index;
  const [step] = layout === 'slide' ? (tours[0]?.steps ?? []) : [];
  const { stage = 0, file: path, lines: lit } = step?.file ? step : start;
  const entry = reader.filesOf(stage).find((each) => each.path === path && each.encoding);
  if (!entry) return undefined;
  const file = await reader.file(entry);
  const { folds, marks, notes } = file.view;
  const count = countLines(file.text);
  const words = step && [step.title, plainText(step.text)].filter(Boolean).join(': ');
  const around = ([first, last]: LineRange): LineRange[] => [
    [Math.max(1, first - CONTEXT_LINES), Math.min(count, last + CONTEXT_LINES)],
  ];
  if (lit) return { file, ranges: around(lit), isChosen: true, lit, words };
  if (folds) return { file, ranges: linesOutside(folds, count), isChosen: true, words };
  const marked = (marks?.[0] ?? notes?.[0])?.lines;
  const first = marked && marked[1] > FIRST_SCREEN ? Math.max(1, marked[0] - CONTEXT_LINES) : 1;
  return { file, ranges: [[first, count]], isChosen: false, words };
}
