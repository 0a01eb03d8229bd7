import type { Dialect } from './command-reader.js';

export interface Prompt {
  /** With the space after it. */
  text: string;
  dialect: Dialect;
}

/** What may stand before the sign of a Unix prompt. */
const LOCATIONS = [
  /\[[^\]\s@]+@[^\]]+\] ?/, // [me@box src]
  /[\w.-]+@[\w.-]+(?:[: ][^$#%]{0,200})?(?!(?<=\d)%)/, // me@box:~/src, but not a percentage
  /[\w.-]+:[^\s$#%]+ [\w.-]+(?=\$)/, // box:src me
  /(?:~|\/)[^\s$#%]*(?: (?=\$)|(?<=^[~/]) |(?<!\d))/, // ~/src, but not a path and its percentage
  /(?:ba|z|k|da)?sh-[\d.]+/, // bash-5.2
];

/** A virtual environment puts its name first. */
const ENVIRONMENT = /(?:\([\w.-]+\) )?/.source;

const PROMPTS: [Dialect, string][] = [
  ['posix', `(?:${LOCATIONS.map((location) => location.source).join('|')})?[$#%❯](?: |$)`],
  ['powershell', /PS(?: [^>]{1,200})?> ?/.source],
  ['cmd', /[A-Z]:\\[^<>|:]{0,200}> ?/.source],
];
const PATTERNS = PROMPTS.map(([dialect, source]) => ({
  dialect,
  pattern: new RegExp(`^${ENVIRONMENT}${source}`),
}));

/** The prompt with which a line starts. */
export function promptOf(line: string): Prompt | undefined {
  for (const { dialect, pattern } of PATTERNS) {
    const text = pattern.exec(line)?.[0];
    if (text) return { text, dialect };
  }
  return undefined;
}

/** What a shell shows when it asks for more: `>`, PowerShell's `>>`, zsh's `dquote>`, cmd's `More?`. */
export const SECOND_PROMPT =
  /^(?:>>?|(?:(?:[bd]?quote|heredoc|pipe|cmd\w+|for|while|if|then|else|case|function) ?)+>|More\?)(?: |$)/;
