import { fileNotices } from '../../format/files/file-notices.js';
import { buildTree, type TreeNode } from '../../format/files/file-tree.js';
import { translator } from '../../format/base/messages.js';
import { colorOfStyle, type TokenColor } from '../../format/text/palette.js';
import type { Caps, LineRange, MarkKind } from '../../format/snapshot/payload.js';
import { plainText } from '../../format/documents/rich-text.js';
import { shownText } from '../../format/text/shown-text.js';
import type { OpenFile } from '../../format/snapshot/snapshot-reader.js';
import { revealInvisible, StyledText } from '../../format/text/styled-text.js';
import { notesAfter } from './notes-after.js';

/** The terminal's own colours, which suit its background whatever that is. */
const ANSI_COLORS: Record<TokenColor, string> = {
  text: '',
  punctuation: '',
  variable: '33',
  property: '34',
  operator: '',
  number: '36',
  string: '32',
  type: '33',
  function: '35',
  tag: '32',
  keyword: '31',
  comment: '90',
};

/** When a line has several marks, the first of these shows. */
const MARK_SIGNS: Record<MarkKind, [sign: string, color: string]> = {
  del: ['-', '1;31'],
  ins: ['+', '1;32'],
  error: ['x', '1;31'],
  warning: ['!', '1;33'],
  info: ['i', '1;34'],
  focus: ['>', '1'],
  highlight: ['*', '1;33'],
};

/** A name on one line, in which no character can steer a terminal. */
export function terminalName(name: string): string {
  return revealInvisible(name).replaceAll('\n', '<U+000A>').replaceAll('\t', '<U+0009>');
}

/** Draws files as a tree. A path that ends in `/` is a folder whose contents are not shown. */
export function renderTree<File extends { path: string }>(
  files: readonly File[],
  detailOf: (file: File) => string,
): string {
  const draw = (nodes: TreeNode<File>[], indent: string): string =>
    nodes
      .map(({ name, file, children }, position) => {
        const isLast = position === nodes.length - 1;
        const self = file ?? children?.find((child) => child.name === '')?.file;
        const line = `${indent}${isLast ? '└── ' : '├── '}${terminalName(name)}${children ? '/' : ''}${self ? `  ${detailOf(self)}` : ''}\n`;
        return (
          line +
          draw(children?.filter((child) => child.name !== '') ?? [], indent + (isLast ? '    ' : '│   '))
        );
      })
      .join('');
  return draw(buildTree(files), '');
}

/** A file with line numbers, marks, notes and colours: all of it that the caps allow, or `only` some lines. */
export function renderFile(
  file: OpenFile,
  caps: Partial<Caps>,
  usesColor: boolean,
  only?: LineRange[],
): { code: string; notices: string[] } {
  const { view } = file;
  const paint = (codes: string, text: string): string =>
    usesColor && codes ? `\x1b[${codes}m${text}\x1b[0m` : text;
  const shown = shownText(file.text, only ? {} : caps);
  const styled = new StyledText(shown.text, file.tokens, view);
  const width = String(styled.lines.count).length;
  const hidden = new Set(view.hiddenLines);
  const colors = new Map(file.tokens.styles.map((style) => [style, ANSI_COLORS[colorOfStyle(style)]]));
  const aside = (text: string): string =>
    revealInvisible(text.trim()).replace(
      /^.*$/gm,
      (line) => `${' '.repeat(width + 3)}${paint('3;34', `» ${line}`)}`,
    ) + '\n';

  let code = view.description ? aside(plainText(view.description)) : '';
  for (let line = 1; line <= styled.lines.count; line++) {
    if (only?.every(([first, last]) => line < first || line > last)) continue;
    const marks = styled.marksOf(line);
    const shownMark = (Object.keys(MARK_SIGNS) as MarkKind[]).find((kind) => marks.includes(kind));
    const [sign, color] = shownMark ? MARK_SIGNS[shownMark] : [' ', ''];
    const pieces = styled.piecesOf(line).map(({ text, style, overlays }) => {
      if (overlays.some(({ kind }) => kind === 'invisible')) return paint('7', revealInvisible(text));
      const isMarked = overlays.some(({ kind }) => kind !== 'prompt');
      return paint([colors.get(style), isMarked && '4'].filter(Boolean).join(';'), text);
    });
    const prompt = view.session?.drawn?.lines.includes(line)
      ? paint('90', `${terminalName(view.session.drawn.prompt)} `)
      : '';
    if (!hidden.has(line))
      code += `${paint('90', String(line).padStart(width))} ${paint(color, sign)} ${prompt}${pieces.join('')}\n`;
    for (const note of notesAfter(line, styled.lines.count, view.notes)) code += aside(plainText(note.text));
  }
  return { code, notices: fileNotices(file, shown, caps, translator('en')) };
}
