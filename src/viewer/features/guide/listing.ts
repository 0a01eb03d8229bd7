import type { Listing } from '../../../format/documents/rich-text.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import { copyText } from '../../../format/text/copy-text.js';
import { formatLineRange } from '../../../format/text/lines.js';
import { revealInvisible } from '../../../format/text/styled-text.js';
import { create } from '../../browser/create.js';
import { drawRow } from '../../code/draw-row.js';
import { listedFiles } from '../../code/listed-files.js';
import { linesOf, styled } from '../../code/rows.js';
import type { DrawContext } from '../../draw/context.js';
import { iconNode } from '../../draw/icons.js';

/** Fills a figure with lines of the real file. `link` leads to them in the whole file. */
export function fillListing(
  figure: HTMLElement,
  listing: Listing,
  file: OpenFile,
  link: HTMLElement,
  context: DrawContext,
): void {
  const { ranges, marked = [], stage } = listing;
  const text = styled(file, {});
  const rows = ranges.flatMap((range) => linesOf(file, text, range));
  const code = create('div', 'ec-code', { dir: 'ltr', translate: 'no', tabindex: 0 });
  code.style.setProperty('--_digits', String(String(Math.max(10, ...ranges.flat())).length));
  code.style.tabSize = String(file.entry.tabWidth ?? '');
  for (const row of rows) {
    const element = code.appendChild(
      drawRow(row, { rows, text, bars: [] }, file, { ...context, showsWhitespace: false }),
    );
    if (marked.some(([first, last]) => first <= row.line && row.line <= last))
      element.dataset.mark = 'highlight';
  }
  listedFiles.set(code, { file, stage });

  const label = context.t('copyCode');
  const copy = create('button', 'ec-button', { 'aria-label': label, title: label }, iconNode('copy'));
  copy.onclick = () => context.copy(ranges.map((range) => copyText(file.text, file.view, range)).join('\n'));
  const [first = 1, last = 1] = [ranges[0]?.[0], ranges.at(-1)?.[1]];
  const isWhole = first === 1 && last >= text.lines.count;
  link.append(create('bdi', '', {}, revealInvisible(listing.file)));
  const lines = create('span', '', {}, isWhole ? '' : formatLineRange([first, last]));
  figure.append(create('figcaption', '', { dir: 'ltr' }, link, lines, copy), code);
}
