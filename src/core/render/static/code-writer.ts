import { colorOfStyle, TOKEN_COLORS, type Palette, type TokenColor } from '../../../format/text/palette.js';
import type { LineRange, MarkKind } from '../../../format/snapshot/payload.js';
import type { RichText } from '../../../format/documents/rich-text.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import { StyledText, type Piece } from '../../../format/text/styled-text.js';
import type { TokenRuns } from '../../../format/text/token-runs.js';
import { escapeHtml, visibleHtml } from '../escape-html.js';
import { notesAfter } from '../notes-after.js';

/** Elements that show a mark even when styles are blocked. */
const MARK_ELEMENTS: Partial<Record<MarkKind, string>> = { ins: 'ins', del: 'del' };

/** Writes code as small markup: a one-letter class for each colour, and one element for neighbours that look alike. */
export class CodeWriter {
  /** The first colour that looks the same in both themes, for each colour. */
  readonly #twins = new Map<TokenColor, TokenColor>();
  readonly #classes = new Map<string, string>();

  constructor({ light, dark }: Palette) {
    const colors = Object.keys(TOKEN_COLORS) as TokenColor[];
    for (const color of colors) {
      this.#twins.set(
        color,
        colors.find((other) => light[other] === light[color] && dark[other] === dark[color]) ?? color,
      );
    }
  }

  css(): string {
    const colors = [...new Set(this.#twins.values())].filter((color) => color !== 'text');
    return colors.map((color) => `.${classOf(color)}{color:var(--_${color})}`).join('');
  }

  snippet(code: string, tokens: TokenRuns): string {
    const styled = new StyledText(code, tokens);
    return Array.from({ length: styled.lines.count }, (_, index) =>
      this.#line(styled.piecesOf(index + 1)),
    ).join('\n');
  }

  /** Each line gets the anchor `<id>-<number>`. */
  file({ view, tokens }: OpenFile, shownText: string, id: string, prose: (note: RichText) => string): string {
    const styled = new StyledText(shownText, tokens, view);
    const hidden = new Set(view.hiddenLines);
    const drawn = view.session?.drawn;
    const commands = new Set(drawn?.lines);
    let html = '';
    let code = '';
    for (let line = 1; line <= styled.lines.count; line++) {
      const attributes = `id=${id}-${line} data-line=${line}`;
      const prompt = drawn && commands.has(line) ? `<samp>${escapeHtml(drawn.prompt)} </samp>` : '';
      // A link may point at a line that is left out.
      if (hidden.has(line)) code += `<a id=${id}-${line}></a>`;
      else code += this.row(attributes, styled.marksOf(line), styled.piecesOf(line), prompt);
      const notes = notesAfter(line, styled.lines.count, view.notes);
      if (notes.length === 0 && line < styled.lines.count) continue;
      html += `<pre dir="ltr">${code}</pre>${notes.map((note) => `<aside role="note">${prose(note.text)}</aside>`).join('')}`;
      code = '';
    }
    return html;
  }

  /** Some lines of a file, with their numbers. */
  excerpt(styled: StyledText, ranges: LineRange[], hidden: number[] = [], marked: LineRange[] = []): string {
    let code = '';
    for (const [first, last] of ranges) {
      for (let line = first; line <= Math.min(last, styled.lines.count); line++) {
        const isMarked = marked.some(([from, to]) => from <= line && line <= to);
        const marks: MarkKind[] = isMarked ? ['highlight'] : styled.marksOf(line);
        if (!hidden.includes(line)) code += this.row(`data-line=${line}`, marks, styled.piecesOf(line));
      }
    }
    return `<pre dir="ltr">${code}</pre>`;
  }

  /** One line as an element. */
  row(attributes: string, marks: MarkKind[], pieces: Piece[], prompt = ''): string {
    const tag = marks.length > 0 ? (marks.flatMap((kind) => MARK_ELEMENTS[kind] ?? [])[0] ?? 'mark') : 'span';
    const marked = marks.length > 0 ? ` data-mark="${marks.join(' ')}"` : '';
    return `<${tag} ${attributes}${marked}>${prompt}${this.#line(pieces)}</${tag}>\n`;
  }

  #line(pieces: Piece[]): string {
    let html = '';
    let open = '';
    const switchTo = (className: string): void => {
      if (className === open) return;
      if (open) html += '</span>';
      if (className) html += `<span class=${className}>`;
      open = className;
    };
    for (const { text, style, overlays } of pieces) {
      // A blank has no colour, so it joins whichever run is open.
      if (text.trim() !== '') switchTo(this.#classOfStyle(style));
      let inner = escapeHtml(text);
      for (const { kind } of overlays) {
        if (kind === 'invisible') inner = `<bdi>${visibleHtml(text)}</bdi>`;
        else inner = kind === 'prompt' ? `<samp>${inner}</samp>` : `<mark>${inner}</mark>`;
      }
      html += inner;
    }
    switchTo('');
    return html;
  }

  #classOfStyle(style: string): string {
    let className = this.#classes.get(style);
    if (className === undefined) {
      const color = this.#twins.get(colorOfStyle(style)) ?? 'text';
      className = color === 'text' ? '' : classOf(color);
      this.#classes.set(style, className);
    }
    return className;
  }
}

function classOf(color: TokenColor): string {
  return String.fromCharCode(0x61 + Object.keys(TOKEN_COLORS).indexOf(color));
}
