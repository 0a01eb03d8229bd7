import { asOneWord } from './labels.js';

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
  /** Spells a member as the renderer needs it. */
  member?(typed: string): string;
  /** A last look at all the lines. Undefined when they could not be drawn truly. */
  finish?(lines: string[]): string[] | undefined;
}

const NAME = '[\\p{L}\\p{N}_]+';
const STATE = `(?:\\[\\*\\]|${NAME})`;
const CLASS_LINK =
  '(?:<\\|--|<\\|\\.\\.|\\*--|o--|--\\|>|\\.\\.\\|>|-->|--\\*|--o(?=\\s)|\\.\\.>|<--|<\\.\\.|--)';
const ENTITY_LINK = '[|o}{]{2}(?:--|\\.\\.)[|o}{]{2}';
const MESSAGE =
  /^(?!loop|alt|opt|par|critical|break|rect|else|and)[^\s<]+?\s*--?(?:>>?|[)x])\s*[+-]?\S+?\s*:\s*.+$/;
const NOTE = /^note\s+(?:left of|right of|over)\s+[^:]+:\s*.+$/i;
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
      NOTE,
      /^(?:loop|alt|opt|par|critical|break|rect|else|and)(?:\s.*)?$|^end$/,
      MESSAGE,
    ],
    // The renderer hangs each note on the message before it.
    finish: (lines) =>
      NOTE.test(lines.find((text) => NOTE.test(text) || MESSAGE.test(text)) ?? '') ? undefined : lines,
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
    finish: labelStatesFirst,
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
    member: classMember,
    finish: (lines) => lines.map((text) => text.replace(/(?<=^[\p{L}\p{N}_]+\s*:).+/u, classMember)),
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
    member: entityAttribute,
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
      prepared.push(kind.member?.(typed) ?? typed);
    } else if (!kind.ignored.test(typed)) {
      const text = (kind.rewrites ?? []).reduce((each, [from, to]) => each.replace(from, to), typed);
      if (!kind.understood.some((pattern) => pattern.test(text))) return undefined;
      isInBlock = kind.block?.test(text) ?? false;
      prepared.push(text);
    }
  }
  const numbered = lines.some((typed) => /^autonumber;?$/.test(typed)) ? numberMessages(prepared) : prepared;
  return kind.finish ? kind.finish(numbered) : numbered;
}

const STATE_LABEL = line(
  `state\\s+"(?<title>[^"]+)"\\s+as\\s+(?<named>${NAME})|(?<described>${NAME})\\s*:\\s*(?<text>.+)`,
);

/** The renderer labels a state where it first meets it, so all that is said of it must be said there. */
function labelStatesFirst(lines: string[]): string[] {
  const labels = new Map<string, string[]>();
  for (const each of lines) {
    const { named, title, described: state = named, text = title } = STATE_LABEL.exec(each)?.groups ?? {};
    if (state && text && text !== state) labels.set(state, [...(labels.get(state) ?? []), text]);
  }
  return lines.flatMap((each) => {
    const states = each.replace(/^state\s+"[^"]*"\s+as|:.*|.*\{$/g, '').split(/-->|\s/);
    const firstMet = states.flatMap((state) => {
      const label = labels.get(state);
      labels.delete(state);
      return label ? `${state} : ${label.join('<br>')}` : [];
    });
    return [...firstMet, each];
  });
}

/** `List~int~` is `List<int>`. The sign of an abstract or a static method must follow its name. */
function classMember(typed: string): string {
  return typed
    .replace(/(?<=\w)~(?=\w)/g, '<')
    .replace(/(?<=[\w\]~])~/g, '>')
    .replace(/(\([^)]*\))([*$]?)(.*?)([*$]?)$/, '$2$4$1$3');
}

/** The renderer knows no commas between keys, and makes a comment a tooltip, which an image cannot show. */
function entityAttribute(typed: string): string {
  const [, typeAndName, keys = '', comment] = /^(\S+\s+[^\s"]+)([^"]*)(?:"(.+)")?$/.exec(typed) ?? [];
  if (!typeAndName) return typed;
  return typeAndName + (comment ? asOneWord(` (${comment})`) : '') + keys.replaceAll(',', ' ');
}

function numberMessages(lines: string[]): string[] {
  let count = 0;
  return lines.map((text) => (MESSAGE.test(text) ? text.replace(/:\s*/, `: ${++count}. `) : text));
}
