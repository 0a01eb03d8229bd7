// GitHub and Jupyter typeset with MathJax, which accepts some things that Temml does not.

export const MATHJAX_MACROS: Record<string, unknown> = {
  '\\mbox': '\\text{#1}',
  '\\hfill': '\\quad',
  '\\hfil': '\\quad',
  '\\scr': fontSwitch('\\mathscr'),
  '\\mit': fontSwitch('\\mathit'),
  '\\frak': fontSwitch('\\mathfrak'),
  '\\bbFont': fontSwitch('\\mathbb'),
  '\\displaylines': '\\begin{gathered}#1\\end{gathered}',
  '\\eqalign': '\\begin{aligned}#1\\end{aligned}',
};

const REWRITES: [pattern: RegExp, replacement: string][] = [
  // A formula in Markdown passes through HTML on both sites.
  [/&lt;/g, '<'],
  [/&gt;/g, '>'],
  [/&amp;/g, '&'],
  [/\\require\s*\{[^}]*\}/g, ''],
  [/\\begin\{eqnarray\*?\}/g, '\\begin{darray}{rcl}'],
  [/\\end\{eqnarray\*?\}/g, '\\end{darray}'],
  [/\\(begin|end)\{flalign(\*?)\}/g, '\\$1{align$2}'],
  [/\\(begin|end)\{displaymath\}/g, '\\$1{equation*}'],
  [
    /\\DeclareMathOperator(\*?)\s*\{?(\\[a-zA-Z]+)\}?\s*\{((?:[^{}]|\{[^{}]*\})*)\}/g,
    '\\def$2{\\operatorname$1{$3}}',
  ],
  // MathJax lets either command define a name, whether or not it is taken.
  [/\\(?:re)?newcommand\*?\s*(?:\{\s*(\\[a-zA-Z]+)\s*\}|(\\[a-zA-Z]+))/g, '\\def$1$2{}\\renewcommand{$1$2}'],
];

/** In these, MathJax takes `_`, `%` and `&` as the signs that they are. */
const PLAIN_TEXT = /\\(?:text(?:rm|bf|it|tt|sf|normal)?|mbox)\s*\{[^{}$]*\}/g;

/** Environments and commands that TeX allows only in a displayed formula. */
const DISPLAY_ONLY = /\\begin\{(?:align|alignat|equation|gather|multline|split|CD)\*?\}|\\tag\b/;

export function fromMathJax(typed: string, isDisplay: boolean): { tex: string; isDisplay: boolean } {
  let tex = REWRITES.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), typed);
  tex = tex.replace(PLAIN_TEXT, (text) => text.replace(/(?<!\\)[_%&]/g, '\\$&'));
  // Outside an environment, authors still mean `\\` as a new line.
  if (
    isDisplay &&
    /\\\\\s*\S/.test(tex) &&
    !/\\(?:begin|substack|displaylines|eqalign|def|tag)\b/.test(tex)
  ) {
    const environment = /(?<!\\)&/.test(tex) ? 'aligned' : 'gathered';
    tex = `\\begin{${environment}}${tex}\n\\end{${environment}}`;
  }
  return { tex, isDisplay: isDisplay || DISPLAY_ONLY.test(tex) };
}

/** What Temml gives to a macro that is a function. */
interface Expander {
  future(): { text: string };
  popToken(): { text: string };
}

/** A macro that sets the font for the rest of its group, as `\cal` and `\bf` do. */
function fontSwitch(command: string): (expander: Expander) => string {
  const opens = /^(?:\{|\\(?:begin|left|begingroup))$/;
  const closes = /^(?:\}|\\(?:end|right|endgroup))$/;
  const ends = /^(?:[&$]|\\(?:\\|cr|middle|over|atop|choose|tag))$/;
  return (expander) => {
    let rest = '';
    for (let depth = 0; ;) {
      const { text } = expander.future();
      if (text === 'EOF' || (depth === 0 && (closes.test(text) || ends.test(text)))) break;
      depth += Number(opens.test(text)) - Number(closes.test(text));
      rest += expander.popToken().text.replace(/^\\[a-z]+$/i, '$& ');
    }
    return `${command}{${rest}}`;
  };
}
