import { embedHeight } from '../../format/snapshot/embed-height.js';
import { colorVariables, TOKEN_COLORS } from '../../format/text/palette.js';
import type { SnapshotIndex } from '../../format/snapshot/payload.js';

const sheets = new Map<string, CSSStyleSheet>();

/** A constructed sheet is no inline style, so it works under any Content-Security-Policy. */
export function adoptStyles(root: ShadowRoot, css: string): void {
  let sheet = sheets.get(css);
  if (!sheet) {
    sheets.set(css, (sheet = new CSSStyleSheet()));
    sheet.replaceSync(css);
  }
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

/** The palette, the tokens' colours and the CSS of plugins. Paper always gets the light colours. */
export function snapshotStyles({ palette, css = '' }: Pick<SnapshotIndex, 'palette' | 'css'>): string {
  const tokens = Object.entries(TOKEN_COLORS).map(
    ([color, classes]) => `.token:where(.${classes.replaceAll(' ', ',.')}){color:var(--_${color})}`,
  );
  const dark = `@media screen{:host([theme=dark]) .ec-app{color-scheme:dark;${colorVariables(palette.dark)}}}`;
  return `.ec-app{color-scheme:light;${colorVariables(palette.light)}}${dark}${tokens.join('')}${css}`;
}

/** The height that an embed will have, kept free until the viewer starts. */
export function heightStyles({ lines, bars = '0', layout }: DOMStringMap): string {
  return `:host{--_height:${embedHeight(layout, lines ? { lines: Number(lines), bars: Number(bars) } : undefined)}}`;
}
