// GitHub and Jupyter typeset with MathJax, which accepts some things that Temml does not.

export const MATHJAX_MACROS: Record<string, string> = {
  '\\mbox': '\\text{#1}',
  '\\hfill': '\\quad',
  '\\hfil': '\\quad',
  '\\cal': '\\mathcal',
  '\\scr': '\\mathscr',
  '\\mit': '\\mathit',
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
