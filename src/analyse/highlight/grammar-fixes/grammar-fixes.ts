export interface GrammarFix {
  /** Its groups must be named, since the patterns of a language are joined. */
  pattern: RegExp;
  /** Gives a text of the same length. Absent when Prism reads the piece right, and it is only stepped over. */
  respell?(piece: string, groups: Record<string, string | undefined>): string;
}

const LINE_COMMENT: GrammarFix = { pattern: /\/\/.*/ };
const BLOCK_COMMENT: GrammarFix = { pattern: /\/\*[^]*?(?:\*\/|$)/ };
const HASH_COMMENT: GrammarFix = { pattern: /#.*/ };
const STRING: GrammarFix = { pattern: /"(?:\\.|[^"\\\n])*"/ };
const QUOTED: GrammarFix = { pattern: /'(?:\\.|[^'\\\n])*'/ };
const CHARACTER: GrammarFix = { pattern: /'(?:\\.|[^'\\\n])'/, respell: inside(1) };

/** Prism ends the comment with the first of those inside it. */
const NESTED_COMMENT: GrammarFix = {
  pattern: nested(/\/\*(?:[^*/]|\*(?!\/)|\/(?!\*)|SELF)*\*\//),
  respell: (piece) => `/*${piece.slice(2, -2).replace(/\/\*|\*\//g, '__')}*/`,
};

/** Prism knows no strings of several lines in R and Ruby. */
const LONG_STRING: GrammarFix = {
  pattern: /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/,
  respell: onOneLine,
};

/** The `//` of an address with no quotes starts no comment. */
const BARE_URL: GrammarFix = {
  pattern: /\burl\([^\s"'()]+\)/,
  respell: (piece) => piece.replaceAll('/', '_'),
};

const BRACES = nested(/\{(?:[^{}]|SELF)*\}/).source;
const PARENTHESES = nested(/\((?:[^()\n]|SELF)*\)/).source;
const TEMPLATE = new RegExp(String.raw`\$${BRACES}`, 'g');
const COMMAND = new RegExp(String.raw`\$${PARENTHESES}`, 'g');
const SWIFT_TEMPLATE = new RegExp(String.raw`\\${PARENTHESES}`, 'g');

/** By Prism's id. Of the rows that match at one place, the first wins. */
export const GRAMMAR_FIXES = new Map<string, readonly GrammarFix[]>(
  Object.entries({
    bash: [
      // Prism ends a command in a string at its first `)`, so a quote after that ends the string.
      // So does any quote in an expansion, as in "${a:-"b"}".
      {
        pattern: new RegExp(String.raw`"(?:\\[^]|\$${PARENTHESES}|\$${BRACES}|(?!\$[({])[^"\\])*"`),
        respell: (piece) =>
          piece
            .replace(TEMPLATE, (code) => (code.includes('"') ? defuse(code) : code))
            .replace(COMMAND, (code) =>
              code.includes('"') ? `$(${code.slice(2, -1).replace(/\$?\(|\)/g, spaces)})` : code,
            ),
      },
      { pattern: /\\[^]|(?<!\S)#.*|\$'(?:\\[^]|[^'\\])*'|'[^']*'|"(?:\\[^]|[^"\\])*"/ },
      // A `#` within a word starts no comment.
      { pattern: /(?<=[\w/])#(?![^\s{}]*\})/, respell: () => '_' },
      // Prism misses an end word after tabs, and takes the rest of the first line into the string.
      {
        pattern:
          /(?<!<)(?<head><<-? *["'\\]?(?<word>[A-Za-z_]\w*)["']?)(?<rest>.*\n)(?<body>(?:.*\n)*?\t*\k<word>(?!.))/,
        respell(piece, { head = '', word = '', rest = '', body = '' }) {
          if (rest === '\n' && body.endsWith(`\n${word}`)) return piece;
          return head + rest + asString(body, head.endsWith(`${word}`) && !head.includes('\\') ? '"' : "'");
        },
      },
    ],
    csharp: [
      LINE_COMMENT,
      BLOCK_COMMENT,
      // Prism knows no raw strings.
      {
        pattern: /(?<dollars>\$*)(?<quotes>"{3,})[^]*?\k<quotes>/,
        respell: (piece, { dollars }) =>
          dollars === '$' ? `$@${asString(piece.slice(2))}` : `@${asString(piece.slice(1))}`,
      },
      // In a verbatim string a backslash escapes nothing, so @"C:\" is whole.
      { pattern: /@\$?"(?:""|[^"])*"/, respell: (piece) => piece.replaceAll('\\', '_') },
      STRING,
      CHARACTER,
    ],
    dart: [
      LINE_COMMENT,
      NESTED_COMMENT,
      { pattern: /(?<long>"""|''')[^]*?\k<long>/ },
      // In a raw string a backslash escapes nothing, and a `$` starts nothing.
      { pattern: /\br(?!"""|''')(?:"[^"\n]*"|'[^'\n]*')/, respell: (piece) => piece.replace(/[\\$]/g, '_') },
      // A template may hold the string's own quote.
      {
        pattern: new RegExp(
          String.raw`(?<quote>["'])(?:\\.|\$${BRACES}|(?!\k<quote>|\$\{)[^\\\n])*\k<quote>`,
        ),
        respell: (piece) => piece.replace(TEMPLATE, (code) => onOneLine(otherQuotes(code, piece.charAt(0)))),
      },
    ],
    go: [
      LINE_COMMENT,
      BLOCK_COMMENT,
      STRING,
      CHARACTER,
      // Prism finds strings and characters inside a raw string.
      { pattern: /`[^`]*`/, respell: inside(1) },
    ],
    kotlin: [
      LINE_COMMENT,
      NESTED_COMMENT,
      CHARACTER,
      { pattern: /`[^`\n]+`/, respell: inside(1) },
      // Prism finds comments inside strings, and a template may hold no braces. A raw string may end in a quote.
      { pattern: /"""[^]*?"{3,}/, respell: (piece) => flatTemplates(inside(3)(piece)) },
      {
        pattern: new RegExp(String.raw`"(?:\\.|\$${BRACES}|(?!\$\{)[^"\\\n])*"`),
        respell: (piece) => flatTemplates(piece.replace(/\/(?=[/*])/g, '_')),
      },
    ],
    less: [LINE_COMMENT, BLOCK_COMMENT, STRING, QUOTED, BARE_URL],
    php: [
      // One apostrophe in a heredoc costs the whole file its colours. Prism also needs `;` right after an
      // end word that starts its line.
      {
        pattern:
          /(?<head><<<(?<quote>["']?)(?<word>\w+)\k<quote>\n)(?<body>(?:.*\n)*?[ \t]*)\k<word>\b(?=(?<next>;?))/,
        respell(piece, { head = '', quote, word = '', body = '', next }) {
          if (next && body.endsWith('\n')) return head + defuse(body) + word;
          return asString(piece, quote === "'" ? "'" : '"');
        },
      },
    ],
    python: [
      HASH_COMMENT,
      // An escaped quote does not end a long string.
      {
        pattern: /(?:\b[rR]?[fF][rR]?)?(?<long>"""|''')(?:\\[^]|[^\\])*?\k<long>/,
        respell: (piece) => piece.replace(/\\[\\"']/g, '__'),
      },
      // Since Python 3.12, a field may hold the string's own quote.
      {
        pattern:
          /\b[rR]?[fF][rR]?(?<quote>["'])(?:\\.|\{\{|\{(?!\{)[^{}\n]*\}|(?!\k<quote>)[^\\{\n])*\k<quote>/,
        respell: (piece, { quote = '' }) =>
          piece.replace(/\{\{|\{[^{}]*\}/g, (field) => otherQuotes(field, quote)),
      },
      // A backslash continues a string on the next line.
      { pattern: /"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'/, respell: onOneLine },
    ],
    r: [
      HASH_COMMENT,
      // Prism knows no raw strings, and no names in backticks.
      {
        pattern: /\b[rR](?<quote>["'])(?<dashes>-*)[([{][^]*?[)\]}]\k<dashes>\k<quote>/,
        respell: (piece) => onOneLine(asString(piece)),
      },
      { pattern: /`[^`\n]*`/, respell: inside(1) },
      LONG_STRING,
    ],
    ruby: [
      HASH_COMMENT,
      { pattern: /(?<![^\n])=begin\b[^]*?\n=end|%[qQwWiIrx]?(?:\([^)]*\)|\[[^\]]*\]|\{[^}]*\})/ },
      // `$'` is a variable, `:%` a symbol, and `?"` a character.
      {
        pattern: /\$["'`]|:%(?=[\s),])|(?<=[\s(])\?["'`](?=[\s),])/,
        respell: (piece) => `${piece.charAt(0)}_`,
      },
      // Prism knows a heredoc only when its word ends the line, and ends it at any line that starts alike.
      {
        pattern:
          /(?<head><<[-~]?["']?(?<word>[A-Z_]+)\b["']?)(?<rest>.*\n)(?<body>(?:.*\n)*?[ \t]*\k<word>(?!.))/,
        respell(piece, { head = '', word = '', rest = '', body = '' }) {
          const endsEarly = new RegExp(`^[ \t]*${word}[^]`, 'im').test(body);
          return rest === '\n' && !endsEarly ? piece : asString(head) + rest + onOneLine(asString(body));
        },
      },
      // Prism knows a regex only before some punctuation, so a quote or `#` in another starts something.
      {
        pattern:
          /\/(?<=(?:[(,=~|&![]|\b(?:when|if|unless)) *\/|\b(?:split|scan|match\??|g?sub!?|grep|index) +\/(?! ))(?:\\.|[^/\\\n])+\/(?=(?<end>[a-z]* *[\n,.;})])?)/,
        respell(piece, { end }) {
          if (end) return piece;
          return piece.length < 4 ? asString(piece) : `%r${asString(piece.slice(2))}`;
        },
      },
      { pattern: new RegExp(String.raw`"(?:\\[^]|#${BRACES}|(?!#\{)[^"\\])*"`), respell: onOneLine },
      LONG_STRING,
    ],
    scala: [LINE_COMMENT, NESTED_COMMENT, { pattern: /"""[^]*?"{3,}/ }, STRING, CHARACTER],
    scss: [LINE_COMMENT, BLOCK_COMMENT, STRING, QUOTED, BARE_URL],
    sql: [
      { pattern: /--.*/ },
      BLOCK_COMMENT,
      // Only MySQL escapes with a backslash. A quote after one most likely ends the string if a value could end there.
      { pattern: /'(?:\\[^'\n]|[^'\\\n])*\\'(?=[;,)\n]|$)|'\\'(?= )/, respell: inside(1) },
      { pattern: /'(?:\\[^]|[^'\\])*'?/ },
      STRING,
    ],
    swift: [
      LINE_COMMENT,
      NESTED_COMMENT,
      { pattern: /"""[^]*?"""|(?<hashes>#+)"[^]*?"\k<hashes>/ },
      // A template may hold only one pair of parentheses inside another.
      {
        pattern: new RegExp(String.raw`"(?:\\${PARENTHESES}|\\[^(\n]|[^"\\\n])*"`),
        respell: (piece) =>
          piece.replace(SWIFT_TEMPLATE, (code) => (/\([^)]*\([^)]*\(/.test(code) ? flat(code) : code)),
      },
    ],
    // A `#` starts a comment only after a space.
    yaml: [HASH_COMMENT, { pattern: /[^\s#]#+/, respell: (piece) => piece.replaceAll('#', '_') }],
  } satisfies Record<string, GrammarFix[]>),
);

/** Prism finds the end of a JavaScript template only if the braces in it lie no deeper than this. */
const TEMPLATE_DEPTH = 3;

/** Makes square brackets of the braces that lie deeper. A `${` is rare outside a template, so none is stepped over. */
export function shallowTemplates(text: string): string {
  return text.replace(TEMPLATE, (code) => {
    let depth = 0;
    return code.replace(/[{}]/g, (brace) => {
      if (brace === '{') return ++depth > TEMPLATE_DEPTH ? '[' : brace;
      return depth-- > TEMPLATE_DEPTH ? ']' : brace;
    });
  });
}

/** Takes out all that could start a string, a comment or an escape. */
function defuse(text: string): string {
  return text.replace(/["'`\\/]|#(?!\{)/g, '_');
}

/** Defuses a piece but for its delimiters. */
function inside(width: number): (piece: string) => string {
  return (piece) => piece.slice(0, width) + defuse(piece.slice(width, -width)) + piece.slice(-width);
}

function asString(piece: string, quote = '"'): string {
  return piece.length < 2 ? piece : quote + defuse(piece.slice(1, -1)) + quote;
}

function spaces(text: string): string {
  return ' '.repeat(text.length);
}

function onOneLine(text: string): string {
  return text.replaceAll('\n', ' ');
}

function otherQuotes(code: string, quote: string): string {
  return code.replaceAll(quote, quote === '"' ? "'" : '"');
}

/** The brackets inside a template become square ones, which Prism does not count. */
function flat(template: string): string {
  const brackets = template.charAt(1) === '{' ? /[{}]/g : /[()]/g;
  const code = template.slice(2, -1).replace(brackets, (bracket) => ('{('.includes(bracket) ? '[' : ']'));
  return template.slice(0, 2) + code + template.slice(-1);
}

function flatTemplates(text: string): string {
  return text.replace(TEMPLATE, flat);
}

/** A regex cannot recurse, so `SELF` is written out five deep. */
function nested({ source }: RegExp): RegExp {
  let result = '(?!)';
  for (let depth = 0; depth < 5; depth++) result = source.split('SELF').join(result);
  return new RegExp(result);
}
