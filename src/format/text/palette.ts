import { STYLE_LEVEL_SEPARATOR } from './token-runs.js';

/** The token classes that take each colour. When a token has classes of two, the later row wins. */
export const TOKEN_COLORS = {
  // Code inside other code, which must not take the colour of the string or tag around it.
  text: 'script style interpolation code-block embedded-code expression spread php bash content',
  punctuation: 'punctuation',
  variable: 'variable parameter environment template-variable',
  property: 'property attr-name key literal-property string-property atrule url',
  operator: 'operator entity arrow',
  number: 'number boolean constant symbol null unit hexcode datetime date coord',
  string: 'string char attr-value code-snippet scalar regex',
  type: 'class-name builtin type namespace maybe-class-name type-definition',
  function: 'function function-variable method macro decorator annotation attribute label title section',
  tag: 'tag selector inserted',
  keyword: 'keyword rule directive instruction shell-symbol control-flow deleted',
  comment: 'comment prolog doctype cdata shebang hashbang blockquote output',
} as const;

export type TokenColor = keyof typeof TOKEN_COLORS;

/** What code can be drawn on. Every token colour must stand out against each. */
// prettier-ignore
export const CODE_BACKGROUNDS = [
  'background', 'surface', 'selected', 'highlight', 'ins', 'del', 'warning', 'info', 'word', 'ins-word', 'del-word',
] as const;

/** Colours of the interface's text, and of lines that a focus mark dims. */
export const INTERFACE_COLORS = ['muted', 'accent', 'positive', 'negative', 'caution'] as const;

export type ColorName =
  TokenColor | (typeof CODE_BACKGROUNDS | typeof INTERFACE_COLORS)[number] | 'border' | 'dim';
export type Colors = Record<ColorName, string>;

export interface Palette {
  light: Colors;
  dark: Colors;
}

/** Declares `--_name` for each colour, which a host overrides by setting `--embedacode-name`. */
export function colorVariables(colors: Partial<Colors>): string {
  return Object.entries(colors)
    .map(([name, value]) => `--_${name}:var(--embedacode-${name},${value});`)
    .join('');
}

/** The colour that a run gets: that of its innermost token that has one, as in CSS. */
export function colorOfStyle(style: string): TokenColor {
  const rows = Object.entries(TOKEN_COLORS).reverse();
  for (const level of style.split(STYLE_LEVEL_SEPARATOR).reverse()) {
    const classes = level.split(' ');
    const row = rows.find(([, names]) => names.split(' ').some((name) => classes.includes(name)));
    if (row) return row[0] as TokenColor;
  }
  return 'text';
}
