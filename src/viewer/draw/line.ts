import { codePointLabel, type Overlay, type StyledText } from '../../format/text/styled-text.js';
import { STYLE_LEVEL_SEPARATOR } from '../../format/text/token-runs.js';
import { create } from '../browser/create.js';

/** An overlay that brings its own element, such as a link. */
export interface DrawnOverlay extends Overlay {
  draw?(): HTMLElement;
}

const MARKED_KINDS: Overlay['kind'][] = ['word', 'noted', 'changed', 'match'];
const levelsByStyle = new Map<string, string[]>([['', []]]);

/** Fills `parent` with one line, nesting its tokens as Prism does. Its text content is then the line alone. */
export function drawLine(
  parent: HTMLElement,
  text: StyledText,
  lineNumber: number,
  extra: DrawnOverlay[] = [],
): void {
  let openKeys: (string | DrawnOverlay)[] = [];
  const open = [parent];
  for (const { text: content, style, overlays } of text.piecesOf(lineNumber, extra)) {
    const levels = levelsOf(style);
    let keys: typeof openKeys = levels;
    if (overlays.length > 0) {
      // An overlay goes inside a token that holds it whole, and around the tokens that it crosses.
      const inner = overlays.filter(({ span }) => text.isWithinRun(span));
      keys = [...overlays.filter((overlay) => !inner.includes(overlay)), ...levels, ...inner];
    }
    let depth = 0;
    while (depth < keys.length && keys[depth] === openKeys[depth]) depth++;
    for (; depth < keys.length; depth++) {
      const key = keys[depth] as string | DrawnOverlay;
      const element = typeof key === 'string' ? create('span', key) : drawOverlay(key, content);
      open[depth]?.append(element);
      open[depth + 1] = element;
    }
    open[depth]?.append(content);
    openKeys = keys;
  }
}

/** The classes of a style's tokens, outermost first. */
function levelsOf(style: string): string[] {
  let levels = levelsByStyle.get(style);
  if (!levels) {
    levels = style.split(STYLE_LEVEL_SEPARATOR).map((level) => `token ${level}`);
    levelsByStyle.set(style, levels);
  }
  return levels;
}

function drawOverlay({ kind, draw }: DrawnOverlay, content: string): HTMLElement {
  if (kind === 'invisible')
    return create('span', 'ec-invisible', {
      'data-code': codePointLabel(content),
      title: codePointLabel(content),
    });
  return draw?.() ?? create(MARKED_KINDS.includes(kind) ? 'mark' : 'span', `ec-${kind}`);
}
