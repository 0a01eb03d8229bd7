export interface Formula {
  /** With its delimiters. */
  typed: string;
  tex: string;
  isDisplay: boolean;
}

/** Markdown would eat a single backslash, so there Jupyter's `\(` and `\[` are written with two. */
export type Syntax = 'markdown' | 'text';

const BRACKETS = [
  { open: '\\(', close: '\\)', isDisplay: false },
  { open: '\\[', close: '\\]', isDisplay: true },
];

/** The formula that starts at an offset, in any form that GitHub or Jupyter accepts. */
export function formulaAt(text: string, start: number, syntax: Syntax): Formula | undefined {
  const between = (open: string, close: string, isDisplay: boolean): Formula | undefined => {
    const end = text.startsWith(open, start) ? text.indexOf(close, start + open.length) : -1;
    const tex = end < 0 ? '' : text.slice(start + open.length, end);
    return tex.trim() ? { typed: open + tex + close, tex, isDisplay } : undefined;
  };
  if (text.startsWith('$$', start)) {
    const formula = between('$$', '$$', true);
    return formula && !isProse(formula.tex) && !isMarkup(formula.tex) ? formula : undefined;
  }
  if (text[start] === '$') return quotedFormula(between('$`', '`$', false)) ?? dollarFormula(text, start);
  if (text.startsWith('\\begin{', start)) return environmentAt(text, start);
  const extra = syntax === 'markdown' ? '\\' : '';
  for (const { open, close, isDisplay } of BRACKETS) {
    const formula = between(extra + open, extra + close, isDisplay);
    if (formula && !isProse(formula.tex)) return formula;
  }
  return undefined;
}

/** Cuts text that is not Markdown at its formulas. With none, the result is the text alone. */
export function splitAtFormulas(text: string): (string | Formula)[] {
  const pieces: (string | Formula)[] = [];
  const starts = /\\\$|\$\$?|\\(?:begin\{|[([])/g;
  let at = 0;
  for (let match = starts.exec(text); match; match = starts.exec(text)) {
    const formula = formulaAt(text, match.index, 'text');
    if (!formula) continue;
    pieces.push(text.slice(at, match.index), formula);
    at = starts.lastIndex = match.index + formula.typed.length;
  }
  return [...pieces, text.slice(at)];
}

/** In "$`a` or `b`$", the backticks are those of code. */
function quotedFormula(formula: Formula | undefined): Formula | undefined {
  return formula?.tex.includes('`') ? undefined : formula;
}

/** Without a bound, each of many `\begin`s that never end would be followed to the end of the text. */
const DEEPEST_ENVIRONMENT = 20;

function environmentAt(text: string, start: number): Formula | undefined {
  const name = /^\\begin\{([a-zA-Z]+\*?)\}/.exec(text.slice(start, start + 40))?.[1];
  if (!name) return undefined;
  const edges = new RegExp(`\\\\(begin|end)\\{${name.replace('*', '\\*')}\\}`, 'g');
  edges.lastIndex = start;
  let depth = 0;
  for (let edge = edges.exec(text); edge; edge = edges.exec(text)) {
    depth += edge[1] === 'begin' ? 1 : -1;
    if (depth > DEEPEST_ENVIRONMENT) break;
    if (depth > 0) continue;
    const typed = text.slice(start, edges.lastIndex);
    return typed.includes('`') ? undefined : { typed, tex: typed, isDisplay: true };
  }
  return undefined;
}

function dollarFormula(text: string, start: number): Formula | undefined {
  const end = closingDollar(text, start + 1);
  const tex = end < 0 ? '' : text.slice(start + 1, end);
  if (!tex.trim() || !isMeantAsFormula(text.charAt(start - 1), tex, text.charAt(end + 1))) return undefined;
  return { typed: `$${tex}$`, tex, isDisplay: false };
}

/** How far a dollar inside braces, as in `\text{if $x$}`, may lie from the formula's end. */
const LONGEST_NESTING = 500;

function closingDollar(text: string, from: number): number {
  const signs = /\\[^]|[{}$]/g;
  signs.lastIndex = from;
  let depth = 0;
  let first = -1;
  for (let sign = signs.exec(text); sign; sign = signs.exec(text)) {
    if (first >= 0 && sign.index > first + LONGEST_NESTING) break;
    if (sign[0] === '{') depth++;
    else if (sign[0] === '}') depth--;
    else if (sign[0] === '$' && depth <= 0) return sign.index;
    else if (sign[0] === '$' && first < 0) first = sign.index;
  }
  return first;
}

const COMMAND = /\\[a-zA-Z]/;

/** Tells a formula from the text between two prices, or between two variables of a shell, PHP or R. */
function isMeantAsFormula(before: string, tex: string, after: string): boolean {
  if (isMarkup(tex)) return false;
  const opensAnother = /[\w{(]/.test(after);
  // `$env:HOME\bin;$env:PATH`, and `$5 for $\alpha$`
  if (/^(?:env:|[A-Z_]{3,}\\)/.test(tex) || (/^\d[\d.,]*\s.*\s$/s.test(tex) && after === '\\')) return false;
  if (COMMAND.test(tex)) return true;
  // `$5 to $8`
  if (/\d/.test(after)) return false;
  // `$HOME/$USER`, `$a and $b`, `${a}${b}`, `$FOO$BAR`
  if (opensAnother && /[\s/:;,=.|"'([_-]$|^[{(]\w{2}|^\{\w\}$|^[A-Z_]{3,}$/.test(tex)) return false;
  // `df$height`, `US$`, `5$`; but `H$_2$O`
  if (/[a-z\d]/i.test(before) && !/^[_^]/.test(tex)) return false;
  // Jupyter takes `$ x = 1 $`, which must not be mistaken for two prompts or `5 $ or 8 $`.
  const isPadded = tex !== tex.trim();
  if (isPadded && !/[\^{]/.test(tex) && (/[=_(]/.test(tex) ? /[a-z]{4}/i : /\p{L}{2}/u).test(tex))
    return false;
  return !isProse(tex);
}

/** Words with spaces around them, and nothing that only TeX has. */
function isProse(tex: string): boolean {
  return (
    !/[\\^_={]/.test(tex) && /\p{L}{2}[.,]? +\p{L}{2}|\S +\p{L}{2,} +[\p{L}\d]|^ \p{Ll}{3,} $/u.test(tex)
  );
}

/** The dollars lie in different pieces of code, links or tags. */
function isMarkup(tex: string): boolean {
  return !COMMAND.test(tex)
    ? /`|<\/\w+>|\]\((?:https?:|[#./])/.test(tex)
    : /(?<![\\`{])`(?!`)[^']*$/.test(tex);
}
