import { inTreeOrder } from '../../format/files/file-tree.js';
import { allStages } from '../../format/lock/locked-stages.js';
import { embedHeight } from '../../format/snapshot/embed-height.js';
import type { SnapshotIndex } from '../../format/snapshot/payload.js';
import { countLines } from '../../format/text/lines.js';
import { colorOfStyle } from '../../format/text/palette.js';
import { shownText } from '../../format/text/shown-text.js';
import { StyledText } from '../../format/text/styled-text.js';
import { visibleHtml } from './escape-html.js';
import { meantLines, type MeantLines } from './meant-lines.js';
import type { RenderInput } from './payload-html.js';

/** How much is shown. The ZIP has the rest. */
const MOST = { lines: 40, chosenLines: 200, characters: 100, files: 300, filesOfBlock: 30 };
const MONO = 'ui-monospace,Menlo,Consolas,monospace';

export interface EmbedKind {
  isBlock: boolean;
  /** A policy may forbid inline styles. The viewer then applies those that are written as `data-style`. */
  styleAttribute: 'style' | 'data-style';
}

export interface EmbedFallback {
  /** Those of the element. */
  attributes: string;
  /** From the fallback's start tag up to its ZIP link. */
  html: string;
}

/** What shows without scripts, in a feed and on paper: the lines that were meant, in a box of the embed's own height. */
export async function embedFallback(
  { reader, t }: RenderInput,
  { isBlock, styleAttribute }: EmbedKind,
): Promise<EmbedFallback> {
  const { index } = reader;
  const { title, layout, stages } = index;
  const colors = index.palette.light;
  const style = (css: string): string => ` ${styleAttribute}="${css}"`;
  const line = (html: string, classes = ''): string =>
    `<p${classes && ` class="${classes}"`}${style('margin:6px 0;font:inherit')}>${html}</p>`;
  const meant = await meantLines(reader);
  const rows = meant && rowsOfBlock(index, meant);
  const size = layout === 'slide' ? '20px' : '13px';
  const box = `box-sizing:border-box;height:${embedHeight(layout, rows)};overflow:auto;padding:4px 16px;border:1px solid ${colors.border};border-radius:8px;background:${colors.background};color:${colors.text};font:var(--embedacode-code-size,${size})/1.6 system-ui,sans-serif;text-align:start`;

  const files = reader.filesOf(stages.length - 1);
  const listed = inTreeOrder(files.filter(({ unlisted }) => !unlisted)).slice(
    0,
    isBlock ? MOST.filesOfBlock : MOST.files,
  );
  const items = [
    ...listed.map(({ path }) => path),
    ...(files.length > listed.length ? [t('moreFiles', { count: files.length - listed.length })] : []),
  ];
  const locked =
    index.lock?.first === 0 ? [] : allStages(index).flatMap((stage) => (stage.isLocked ? stage.title : []));
  const path = meant?.file.entry.path;
  const isBare = layout === 'slide' || (isBlock && files.length === 1);
  const html = [
    `<div class="embedacode-fallback"${style(box)}>`,
    line(
      `<b>${visibleHtml([title, path].filter((name, at) => name && (at > 0 || !(path && (isBare || name === path)))).join(': '))}</b>`,
    ),
    // A generator or a policy that stops the script does not turn scripting off, so `noscript` tells the causes apart.
    isBlock
      ? ''
      : `<noscript>${line(visibleHtml(t('fallback')), 'why')}</noscript>${line(visibleHtml(t('embedBlocked')), 'why blocked')}`,
    locked.length > 0 ? line(visibleHtml(t('lockFallback', { titles: locked.join(', ') }))) : '',
    meant
      ? `<pre dir="ltr"${style(`margin:0;padding:0;border:0;width:auto;overflow:visible;background:none;box-shadow:none;color:inherit;font:1em/1.6 ${MONO};white-space:pre-wrap;overflow-wrap:anywhere`)}>${codeHtml(meant, index, style)}</pre>`
      : '',
    meant?.words ? line(visibleHtml(meant.words)) : '',
    isBare
      ? ''
      : `${line(`<b>${visibleHtml(t('files'))}</b>`)}<ul dir="ltr">${items.map((item) => `<li>${visibleHtml(item)}</li>`).join('')}</ul>`,
  ].join('');
  const attributes = [
    rows && ` data-lines="${rows.lines}"`,
    rows?.bars && ` data-bars="${rows.bars}"`,
    layout && ` data-layout="${layout}"`,
    isBlock && ' data-block',
  ];
  return { attributes: attributes.filter(Boolean).join(''), html };
}

/** For an embed of one bare file, whose height can be told before the viewer starts. */
function rowsOfBlock(
  { files, tours, chapters, description, lock, locks, caps }: SnapshotIndex,
  { file }: MeantLines,
): { lines: number; bars: number } | undefined {
  const { preview, notes, folds = [], hiddenLines = [] } = file.view;
  if (
    files.length > 1 ||
    tours.length > 0 ||
    (chapters ?? description ?? lock ?? locks ?? preview ?? notes ?? file.view.description)
  )
    return undefined;
  const folded = folds.reduce((sum, [first, last]) => sum + last - first + 1, hiddenLines.length);
  return { lines: Math.max(1, countLines(shownText(file.text, caps).text) - folded), bars: folds.length };
}

function codeHtml(
  { file, ranges, isChosen, lit }: MeantLines,
  { palette, caps }: SnapshotIndex,
  style: (css: string) => string,
): string {
  const { light: colors } = palette;
  const styled = new StyledText(shownText(file.text, caps).text, file.tokens, file.view);
  const lines: string[] = [];
  const most = isChosen ? MOST.chosenLines : MOST.lines;
  let room = most * MOST.characters;
  for (const [first, last] of ranges) {
    if (lines.length > 0) lines.push('…');
    for (let number = first; number <= Math.min(last, styled.lines.count); number++) {
      if (lines.length >= most || room <= 0) return `${lines.join('\n')}\n…`;
      if (file.view.hiddenLines?.includes(number)) continue;
      const runs: { color: string; text: string }[] = [];
      for (const piece of styled.piecesOf(number)) {
        const text = piece.text.slice(0, Math.max(0, room));
        const [color, before] = [colors[colorOfStyle(piece.style)], runs.at(-1)];
        room -= text.length;
        if (before && (before.color === color || text.trim() === '')) before.text += text;
        else runs.push({ color, text });
      }
      const html = runs
        .map(({ color, text }) =>
          color === colors.text
            ? visibleHtml(text)
            : `<span${style(`color:${color}`)}>${visibleHtml(text)}</span>`,
        )
        .join('');
      const [mark] = styled.marksOf(number);
      const isLit = lit !== undefined && lit[0] <= number && number <= lit[1];
      const background = isLit
        ? colors.selected
        : mark && colors[mark === 'ins' || mark === 'del' ? mark : 'highlight'];
      lines.push(
        background ? `<mark${style(`background:${background};color:inherit`)}>${html}</mark>` : html,
      );
    }
  }
  return lines.join('\n');
}
