import { LONGEST_COLOURED_LINE } from '../../format/shown-text.js';
import type { OpenFile } from '../../format/snapshot-reader.js';
import { create } from '../browser/create.js';
import { externalLink, placeLink } from '../links.js';
import { drawRichText, type DrawContext } from '../rich-text.js';
import { drawLine, type DrawnOverlay } from './draw-line.js';
import { findReferences } from './find-references.js';
import type { Row, Rows } from './rows.js';

/** One row of code. Its number, mark and prompt are attributes that CSS draws, so they are never copied. */
export function drawRow(
  { line, change }: Row,
  rows: Rows,
  { entry, view }: OpenFile,
  context: DrawContext,
): HTMLElement {
  const isOld = change === 'del';
  const text = isOld ? (rows.oldText ?? rows.text) : rows.text;
  const element = create('div', 'ec-row');
  element.setAttribute(isOld ? 'data-old-line' : 'data-line', String(line));
  // In a diff, + and - must mean only what the stage changed.
  const authors = (isOld ? [] : text.marksOf(line)).map((kind) =>
    rows.oldText && (kind === 'ins' || kind === 'del') ? 'highlight' : kind,
  );
  const marks = new Set([...(change ? [change] : []), ...authors]);
  if (marks.size > 0) element.dataset.mark = [...marks].join(' ');
  if (!isOld) {
    const covers = ([first, last]: [number, number]): boolean => first <= line && line <= last;
    const { drawn, outputLines } = view.session ?? {};
    if (drawn?.lines.includes(line))
      element.append(create('span', 'ec-prompt', { 'data-prompt': `${drawn.prompt} ` }));
    if (outputLines?.some(covers)) element.classList.add('ec-output');
    if (view.notes?.some(({ lines }) => covers(lines))) element.classList.add('ec-has-note');
  }

  const lineText = text.lines.textOf(line);
  const start = text.lines.startOf(line);
  const overlays: DrawnOverlay[] = [];
  if (lineText.length <= LONGEST_COLOURED_LINE) {
    for (const reference of findReferences(lineText, entry.path, entry.language ?? '', context.files)) {
      const draw = (): HTMLElement =>
        'url' in reference ? externalLink(reference.url) : placeLink(context.app, { file: reference.file });
      overlays.push({ kind: 'link', span: [start + reference.span[0], start + reference.span[1]], draw });
    }
    for (const { 0: blank, index } of context.app.choices.showsWhitespace
      ? lineText.matchAll(/ +|\t/g)
      : []) {
      overlays.push({
        kind: blank === '\t' ? 'tab' : 'space',
        span: [start + index, start + index + blank.length],
      });
    }
  }
  drawLine(element, text, line, overlays);
  // A selection leaves out an empty element, and the copy would lose the line.
  if (!element.hasChildNodes()) element.append(create('br'));
  return element;
}

/** The notes that end at a row, or at a line after it that is not shown. */
export function drawNotes(
  index: number,
  { rows }: Rows,
  { view }: OpenFile,
  context: DrawContext,
): HTMLElement[] {
  const row = rows[index];
  if (!view.notes || !row || row.change === 'del') return [];
  let next = index + 1;
  while (rows[next]?.change === 'del') next++;
  const nextLine = rows[next]?.line ?? Infinity;
  return view.notes
    .filter(({ lines: [, last] }) => (last >= row.line || index === 0) && last < nextLine)
    .map(({ text }) => create('div', 'ec-note', { role: 'note' }, drawRichText(text, context)));
}
