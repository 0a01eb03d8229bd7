import type { Lines } from '../../format/text/lines.js';
import { marksInDiff } from '../../format/diff/marks-in-diff.js';
import { DEFAULT_TAB_WIDTH, type FileEntry } from '../../format/snapshot/payload.js';
import { LONGEST_COLOURED_LINE } from '../../format/text/shown-text.js';
import type { OpenFile } from '../../format/snapshot/snapshot-reader.js';
import { create } from '../browser/create.js';
import type { DrawContext } from '../draw/context.js';
import { drawLine, type DrawnOverlay } from '../draw/line.js';
import { externalLink, placeLink } from '../draw/links.js';
import { findLinks } from './find-links.js';
import type { Row, Rows } from './rows.js';

export interface RowContext extends DrawContext {
  showsWhitespace: boolean;
}

/** One row of code. Its number, mark and prompt are attributes that CSS draws, so they are never copied. */
export function drawRow(
  { line, change }: Row,
  rows: Rows,
  { entry, view }: OpenFile,
  context: RowContext,
): HTMLElement {
  const isOld = change === 'del';
  const text = isOld ? (rows.oldText ?? rows.text) : rows.text;
  const element = create('div', 'ec-row');
  element.setAttribute(isOld ? 'data-old-line' : 'data-line', String(line));
  const authors = isOld ? [] : text.marksOf(line);
  const marks = new Set([...(change ? [change] : []), ...(rows.oldText ? marksInDiff(authors) : authors)]);
  if (marks.size > 0) element.dataset.mark = [...marks].join(' ');
  if (!isOld) {
    const covers = ([first, last]: [number, number]): boolean => first <= line && line <= last;
    const { drawn, outputLines } = view.session ?? {};
    if (drawn?.lines.includes(line))
      element.append(create('span', 'ec-prompt', { 'data-prompt': `${drawn.prompt} ` }));
    if (outputLines?.some(covers)) element.classList.add('ec-output');
    if (view.notes?.some(({ lines }) => covers(lines))) element.classList.add('ec-has-note');
  }

  const indent = hangingIndent(text.lines.textOf(line), entry.tabWidth ?? DEFAULT_TAB_WIDTH);
  if (indent > 0) element.style.setProperty('--_indent', String(indent));
  drawLine(element, text, line, overlaysOf(text.lines, line, entry, context));
  // A selection leaves out an empty element, and the copy would lose the line.
  if (!element.hasChildNodes()) element.append(create('br'));
  return element;
}

/** The columns of a line's indentation, which its continuation hangs under. */
function hangingIndent(lineText: string, tabWidth: number): number {
  let columns = 0;
  for (const character of lineText) {
    if (character === ' ') columns++;
    else if (character === '\t') columns += tabWidth - (columns % tabWidth);
    else break;
  }
  return columns;
}

/** A line's links, and its white space where the reader asked to see it. */
function overlaysOf(lines: Lines, line: number, entry: FileEntry, context: RowContext): DrawnOverlay[] {
  const lineText = lines.textOf(line);
  if (lineText.length > LONGEST_COLOURED_LINE) return [];
  const start = lines.startOf(line);
  const overlays: DrawnOverlay[] = [];
  for (const link of findLinks(lineText, entry.path, entry.language ?? '', context.files)) {
    const draw = (): HTMLElement =>
      'url' in link ? externalLink(link.url) : placeLink(context.links, { file: link.file });
    overlays.push({ kind: 'link', span: [start + link.span[0], start + link.span[1]], draw });
  }
  if (!context.showsWhitespace) return overlays;
  for (const { 0: blank, index } of lineText.matchAll(/ +|\t/g)) {
    overlays.push({
      kind: blank === '\t' ? 'tab' : 'space',
      span: [start + index, start + index + blank.length],
    });
  }
  return overlays;
}

/** The notes that end at a row, or at a line after it that is not shown. One wholly past a cap is a notice. */
export function drawNotes(
  index: number,
  { rows, text: shown }: Rows,
  { view }: OpenFile,
  context: DrawContext,
): HTMLElement[] {
  const row = rows[index];
  if (!view.notes || !row || row.change === 'del') return [];
  let next = index + 1;
  while (rows[next]?.change === 'del') next++;
  const nextLine = rows[next]?.line ?? Infinity;
  return view.notes
    .filter(({ lines: [first] }) => first <= shown.lines.count)
    .filter(({ lines: [, last] }) => (last >= row.line || index === 0) && last < nextLine)
    .map(({ text }) => create('div', 'ec-note', { role: 'note' }, context.drawProse(text) ?? ''));
}
