/** Prism finds a tag only when the braces in its attributes lie no deeper than this. */
const PRISM_BRACE_DEPTH = 3;

/** Keeps a file of unclosed tags from filling the stack. */
const DEEPEST_NESTING = 200;

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const STRING = /"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'/y;
const REGEX = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/[\\\n])+\//y;
const SPACE = /\s+/y;
const WORD = /[\w$]+/y;
const TEMPLATE_TEXT = /(?:\\[^]|\$(?!\{)|[^`\\$])+/y;
const TAG_START = /<(?:[A-Za-z_$][\w$.:-]*|(?=>))/y;
const TYPE_ARGUMENTS = /<(?:=>|[^<>]|<(?:[^<>]|<[^<>]*>)*>)*>/y;
const ATTRIBUTE_PART = /[\w$:-]+|=|"[^"]*"|'[^']*'/y;
const CLOSING_TAG = /<\/[\w$.:-]*\s*>/y;
/** JSX allows no `>` or `}` in text, which is what tells `<T>(a: T) => T` from an element. */
const TEXT = /[^<>{}]+/y;
const TYPE_PARAMETERS = /(?<![\w$])<(?=\w+(?:\s+extends\b|>\s*\()|const\s)/y;
const BEFORE_A_VALUE = /^(?:[(,=:?&|[{};>!]|return|yield|default|await|case|)$/;

/**
 * Prism tokenizes the text between tags as code, and only then takes the colours off. By then an apostrophe
 * or the `//` of an address has swallowed the next tag. It also takes `<T>` for a tag that never closes.
 * So this finds the real elements, blanks their text, and spells their tags as Prism can read them.
 */
export function respellJsx(text: string): string {
  const scanner = new JsxScanner(text);
  while (scanner.code()); // A stray `}` ends a run of code.
  let result = '';
  for (const { at, spelling } of scanner.edits.sort((a, b) => a.at - b.at))
    result += text.slice(result.length, at) + spelling;
  return result + text.slice(result.length);
}

interface Edit {
  at: number;
  spelling: string;
}

/** What is gathered within the attributes of an outermost tag. */
interface OpenTag {
  braceDepth: number;
  deepest: number;
  /** Make square brackets of the braces of blocks and objects. */
  flattening: Edit[];
}

class JsxScanner {
  readonly edits: Edit[] = [];
  readonly #text: string;
  /** Where no element starts. Without this, each unclosed tag would double the work. */
  readonly #failures = new Set<number>();
  #at = 0;
  #depth = 0;
  #tag?: OpenTag;

  constructor(text: string) {
    this.#text = text;
  }

  /** Reads code up to and with its closing brace. False when the text ends first. */
  code(): boolean {
    let previous = '';
    while (this.#at < this.#text.length) {
      const start = this.#at;
      const character = this.#text.charAt(start);
      if (this.#take(SPACE) || this.#takeLiteral(COMMENT)) continue;
      const word = this.#take(WORD);
      if (word) previous = word;
      else if (this.#value(character, BEFORE_A_VALUE.test(previous))) previous = 'value';
      else if (this.#take(TYPE_PARAMETERS)) this.edits.push({ at: start, spelling: '>' });
      else {
        this.#at++;
        if (character === '}') return true;
        if (character === '{' && this.#braces())
          this.#tag?.flattening.push({ at: start, spelling: '[' }, { at: this.#at - 1, spelling: ']' });
        previous = character;
      }
    }
    return false;
  }

  #value(character: string, isExpected: boolean): boolean {
    if (character === '`') return this.#template();
    if (character === '<') return isExpected && this.#tryElement();
    return this.#takeLiteral(character === '/' && isExpected ? REGEX : STRING);
  }

  /** Reads on from just after an opening brace. */
  #braces(): boolean {
    if (this.#depth >= DEEPEST_NESTING) return false;
    const tag = this.#tag;
    if (tag) tag.deepest = Math.max(tag.deepest, ++tag.braceDepth);
    this.#depth++;
    const isClosed = this.code();
    this.#depth--;
    if (tag) tag.braceDepth--;
    return isClosed;
  }

  #template(): boolean {
    this.#at++;
    do this.#takeLiteral(TEMPLATE_TEXT);
    while (this.#skip('${') && this.#braces());
    this.#skip('`');
    return true;
  }

  #tryElement(): boolean {
    const start = this.#at;
    if (this.#failures.has(start) || this.#depth >= DEEPEST_NESTING) return false;
    const editCount = this.edits.length;
    const flatteningCount = this.#tag?.flattening.length ?? 0;
    this.#depth++;
    const isElement = this.#openingTag() && (this.#text[this.#at - 2] === '/' || this.#children());
    this.#depth--;
    if (isElement) return true;
    this.#failures.add(start);
    this.#at = start;
    this.edits.length = editCount;
    this.#tag?.flattening.splice(flatteningCount);
    return false;
  }

  #openingTag(): boolean {
    if (!this.#take(TAG_START)) return false;
    this.#takeAs(TYPE_ARGUMENTS, (types) => ' '.repeat(types.length));
    if (this.#tag) return this.#attributes();
    const tag: OpenTag = { braceDepth: 0, deepest: 0, flattening: [] };
    this.#tag = tag;
    const isClosed = this.#attributes();
    this.#tag = undefined;
    if (tag.deepest > PRISM_BRACE_DEPTH) for (const edit of tag.flattening) this.edits.push(edit);
    return isClosed;
  }

  #attributes(): boolean {
    while (!this.#skip('>') && !this.#skip('/>')) {
      const isRead =
        this.#take(SPACE) ||
        this.#takeLiteral(ATTRIBUTE_PART) ||
        // Between attributes, Prism knows only comments that run to the end of the line.
        this.#takeAs(COMMENT, (comment) =>
          (this.#text[this.#at] === '\n' ? '/' : ' ').repeat(comment.length),
        ) ||
        (this.#skip('{') && this.#braces());
      if (!isRead) return false;
    }
    return true;
  }

  #children(): boolean {
    while (!this.#take(CLOSING_TAG)) {
      const isRead =
        this.#takeAs(TEXT, (words) => words.replace(/\S/g, ' ')) ||
        (this.#skip('{') ? this.#braces() : this.#tryElement());
      if (!isRead) return false;
    }
    return true;
  }

  /** Within a tag, Prism counts even the braces in strings and comments. */
  #takeLiteral(pattern: RegExp): boolean {
    if (!this.#tag) return Boolean(this.#take(pattern));
    return this.#takeAs(pattern, (literal) => literal.replace(/[{}]/g, '_'));
  }

  #takeAs(pattern: RegExp, respell: (piece: string) => string): boolean {
    const at = this.#at;
    const piece = this.#take(pattern);
    if (piece) this.edits.push({ at, spelling: respell(piece) });
    return Boolean(piece);
  }

  #take(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    const piece = pattern.exec(this.#text)?.[0] ?? '';
    this.#at += piece.length;
    return piece;
  }

  #skip(expected: string): boolean {
    const isThere = this.#text.startsWith(expected, this.#at);
    if (isThere) this.#at += expected.length;
    return isThere;
  }
}
