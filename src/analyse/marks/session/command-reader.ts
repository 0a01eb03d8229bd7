export type Dialect = 'posix' | 'powershell' | 'cmd';

const ESCAPES: Record<Dialect, string> = { posix: '\\', powershell: '`', cmd: '^' };

/** How a keyword at the start of a command changes the count of open compound commands. */
const DEPTH_BY_KEYWORD = new Map([
  ...['if', 'for', 'while', 'until', 'select', 'case'].map((word) => [word, 1] as const),
  ...['fi', 'done', 'esac'].map((word) => [word, -1] as const),
]);
const KEYWORD =
  /(?:^|[;&|({]|\b(?:do|then|else)(?=\s))\s*(if|for|while|until|select|case|fi|done|esac)(?=$|[\s;&|)])/g;
const HEREDOC = /<<-?\s*\\?(["']?)([a-z_][\w.-]*)\1/iy;

/** Follows a command line by line, to say whether a shell would ask for more. */
export class CommandReader {
  #quote = '';
  #brackets = 0;
  #compounds = 0;
  #isContinued = false;
  readonly #heredocEnds: string[] = [];

  constructor(readonly dialect: Dialect) {}

  get isInHeredoc(): boolean {
    return this.#heredocEnds.length > 0;
  }

  /** The last line ended in an escape, a pipe or the like, so the next belongs to it beyond doubt. */
  get isContinued(): boolean {
    return this.#isContinued;
  }

  get isComplete(): boolean {
    return (
      !this.isInHeredoc && !this.#isContinued && !this.#quote && this.#brackets <= 0 && this.#compounds <= 0
    );
  }

  read(line: string): void {
    if (this.isInHeredoc) {
      if (line.trim() === this.#heredocEnds[0]) this.#heredocEnds.shift();
      return;
    }
    const code = this.#readQuotes(line);
    this.#isContinued = code.endsWith('\n') || /(?:\||&&)$/.test(code.trimEnd());
    const opened = code.match(/[({]/g)?.length ?? 0;
    const closed = code.match(/[)}]/g)?.length ?? 0;
    this.#brackets += opened - closed;
    if (this.dialect !== 'posix') return;
    for (const [, word = ''] of code.matchAll(KEYWORD)) this.#compounds += DEPTH_BY_KEYWORD.get(word) ?? 0;
  }

  /** The line without its comment, and with `_` for what is quoted or escaped. A final escape becomes a newline. */
  #readQuotes(line: string): string {
    const quotes = this.dialect === 'cmd' ? '"' : `"'`;
    let code = '';
    for (let at = 0; at < line.length; at++) {
      const character = line.charAt(at);
      if (character === ESCAPES[this.dialect] && this.#quote !== "'") {
        at++;
        code += at < line.length ? '_' : '\n';
      } else if (this.#quote) {
        if (character === this.#quote) this.#quote = '';
      } else if (quotes.includes(character)) {
        this.#quote = character;
        code += '_';
      } else if (character === '#' && line.charAt(at - 1).trim() === '') break;
      else {
        if (character === '<' && line[at - 1] !== '<') this.#readHeredoc(line, at);
        code += character;
      }
    }
    return code;
  }

  #readHeredoc(line: string, at: number): void {
    HEREDOC.lastIndex = at;
    const end = HEREDOC.exec(line)?.[2];
    // Inside `$((…))`, the same sign is a shift.
    if (end && !/\(\([^)]*$/.test(line.slice(Math.max(0, at - 80), at))) this.#heredocEnds.push(end);
  }
}
