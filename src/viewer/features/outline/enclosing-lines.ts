import { guard } from 'lit/directives/guard.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import { StyledText } from '../../../format/text/styled-text.js';
import { create } from '../../browser/create.js';
import { drawLine } from '../../draw/line.js';
import type { Links } from '../../draw/links.js';

interface EnclosingLines {
  file: OpenFile;
  /** The code that these lines lie over, and line up with. */
  code: HTMLElement;
  lines: readonly number[];
  links: Links;
  /** What the width of the code's gutter depends on. */
  layout: unknown[];
}

const texts = new WeakMap<OpenFile, StyledText>();

/** The first lines of the class and the function that the reader is in. The Outline says the same to a screen reader. */
export function enclosingLines({ file, code, lines, links, layout }: EnclosingLines): unknown {
  return guard([file, String(lines), ...layout], () => {
    const text = texts.get(file) ?? new StyledText(file.text, file.tokens, { cuts: file.view.cuts });
    texts.set(file, text);
    const rows = lines.map((line) => {
      const row = create('div', '', { 'data-number': line });
      drawLine(row, text, line);
      row.onclick = links.follow({ file: file.entry.path, lines: [line, line] });
      return row;
    });
    const box = create('div', '', {}, ...rows);
    const sample = code.querySelector('[data-line]');
    const { paddingLeft = '', tabSize = '' } = sample ? getComputedStyle(sample) : {};
    box.style.setProperty('--_gutter', paddingLeft);
    box.style.tabSize = tabSize;
    // The scroll bar stays free.
    const { offsetWidth = 0, clientWidth = 0 } = code.parentElement ?? {};
    box.style.right = `${offsetWidth - clientWidth}px`;
    return create('div', 'ec-enclosing', { 'aria-hidden': 'true', dir: 'ltr' }, box);
  });
}
