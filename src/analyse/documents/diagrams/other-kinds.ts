/** How the lines of one kind of diagram are made ready for the renderer. */
interface Kind {
  header: RegExp;
  /** Lines that change only the look or the behaviour, and may be left out. */
  ignored: RegExp;
  /** Spellings that Mermaid allows, with the one that the renderer knows. */
  rewrites?: [RegExp, string][];
  /** The renderer passes over any other line in silence, and would draw something untrue. */
  understood: RegExp[];
  /** The lines between this and `}` are members, in any form. */
  block?: RegExp;
}

const NAME = '[\\p{L}\\p{N}_]+';
const STATE = `(?:\\[\\*\\]|${NAME})`;
const CLASS_LINK =
  '(?:<\\|--|<\\|\\.\\.|\\*--|o--|--\\|>|\\.\\.\\|>|-->|--\\*|--o(?=\\s)|\\.\\.>|<--|<\\.\\.|--)';
const ENTITY_LINK = '[|o}{]{2}(?:--|\\.\\.)[|o}{]{2}';
const MESSAGE =
  /^(?!loop|alt|opt|par|critical|break|rect|else|and)[^\s<]+?\s*--?(?:>>?|[)x])\s*[+-]?\S+?\s*:\s*.+$/;
const line = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`, 'u');

const KINDS: Kind[] = [
  {
    header: /^sequenceDiagram$/,
    ignored: /^(?:autonumber|(?:de)?activate|links?|title)\b/,
    rewrites: [
      [/;$/, ''],
      [/^rect\b.*/, 'rect'],
      [/^option\b/, 'else'],
      [/^create\s+/, ''],
    ],
    understood: [
      /^(?:participant|actor)\s+[^\s@]+(?:\s+as\s+.+)?$/,
      /^note\s+(?:left of|right of|over)\s+[^:]+:\s*.+$/i,
      /^(?:loop|alt|opt|par|critical|break|rect|else|and)(?:\s.*)?$|^end$/,
      MESSAGE,
    ],
  },
  {
    header: /^stateDiagram(?:-v2)?$/,
    ignored: /^(?:classDef|class|style|hide empty)\s/,
    rewrites: [
      [/:::\w+|;$/g, ''],
      // The renderer has no shapes for these, so a sign stands in a plain state.
      [/^state\s+(\S+)\s*<<(?:fork|join)>>$/, 'state "━━━" as $1'],
      [/^state\s+(\S+)\s*<<choice>>$/, 'state "◇" as $1'],
      [new RegExp(`^(?:state\\s+)?(${NAME})$`, 'u'), '$1 : $1'],
    ],
    understood: [
      /^direction\s+\w\w$|^\}$/,
      line(`state\\s+(?:"[^"]+"\\s+as\\s+)?${NAME}\\s*\\{|state\\s+"[^"]+"\\s+as\\s+${NAME}`),
      line(`${STATE}\\s*-->\\s*${STATE}(?:\\s*:.+)?|${NAME}\\s*:.+`),
    ],
  },
  {
    header: /^classDiagram(?:-v2)?$/,
    ignored: /^(?:direction|classDef|cssClass|style|click|link|callback)\s/,
    rewrites: [
      [/:::\w+/, ''],
      [
        new RegExp(`^(${NAME})\\s*("[^"]*")?\\s*(${CLASS_LINK})\\s*("[^"]*")?\\s*(?=${NAME})`, 'u'),
        '$1 $2 $3 $4 ',
      ],
      [/^(<<\w+>>)\s*(\S+)$/, 'class $2 { $1 }'],
      [/\s*\{\s*\}$/, ''],
    ],
    block: /^class\s.*\{$/,
    understood: [
      line(`class\\s+${NAME}(?:~\\w+~)?\\s*(?:\\{|\\{\\s*<<\\w+>>\\s*\\})?|namespace\\s+\\S+\\s*\\{|\\}`),
      line(`${NAME}\\s+(?:"[^"]*"\\s+)?${CLASS_LINK}\\s+(?:"[^"]*"\\s+)?${NAME}(?:\\s*:.+)?`),
      line(`${NAME}\\s*:(?!.*(?:--|\\.\\.>)).+`),
    ],
  },
  {
    header: /^erDiagram$/,
    ignored: /^(?:direction|classDef|class|style)\s/,
    rewrites: [
      [new RegExp(`^([\\w-]+?)\\s*(${ENTITY_LINK})\\s*`), '$1 $2 '],
      [/"([\w.-]+)"(?=.*[:{])/g, '$1'],
    ],
    block: /^[^\s[]+\s*\{$/,
    understood: [/^[^\s[]+\s*\{$/, line(`\\S+\\s+${ENTITY_LINK}\\s+\\S+\\s*:.+`)],
  },
  {
    header: /^xychart(?:-beta)?(?:\s+(?:horizontal|vertical))?$/,
    ignored: /^$/,
    understood: [
      /^(?:title|y-axis)\s+"[^"]+"$/,
      /^x-axis\s+(?:"[^"]*"\s*)?\[[^\]]+\]$/,
      /^[xy]-axis\s+(?:"[^"]*"\s+)?-?[\d.]+\s*-->\s*-?[\d.]+$/,
      /^(?:bar|line)\s+\[[-\d\s.,]+\]$/,
    ],
  },
];

/** The lines of a diagram that is no flowchart, for the renderer. Undefined when it could not be drawn truly. */
export function prepareLines([header = '', ...lines]: string[]): string[] | undefined {
  const kind = KINDS.find((each) => each.header.test(header));
  if (!kind) return undefined;
  const prepared = [header.replace('classDiagram-v2', 'classDiagram')];
  let isInBlock = false;
  for (const typed of lines) {
    if (isInBlock) {
      isInBlock = typed !== '}';
      prepared.push(typed);
    } else if (!kind.ignored.test(typed)) {
      const text = (kind.rewrites ?? []).reduce((each, [from, to]) => each.replace(from, to), typed);
      if (!kind.understood.some((pattern) => pattern.test(text))) return undefined;
      isInBlock = kind.block?.test(text) ?? false;
      prepared.push(text);
    }
  }
  return lines.some((typed) => /^autonumber;?$/.test(typed)) ? numberMessages(prepared) : prepared;
}

function numberMessages(lines: string[]): string[] {
  let count = 0;
  return lines.map((text) => (MESSAGE.test(text) ? text.replace(/:\s*/, `: ${++count}. `) : text));
}
