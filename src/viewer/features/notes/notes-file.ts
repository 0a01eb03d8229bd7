import { encodePath } from '../../../format/base/tree-path.js';
import { percentDecode } from '../../../format/places/parse-place.js';
import type { SnapshotIndex } from '../../../format/snapshot/payload.js';
import { formatLineRange } from '../../../format/text/lines.js';
import type { Note } from './note-store.js';

/** A note with the lines that it is about. */
export type Quoted = Note & { quote: string; language?: string };

/** A heading, the quoted lines in a fence, and the text, bare or in a fence. Mail may add spaces to each line. */
const NOTE =
  /^(?:<!-- stage: (\d+) -->\s+)?## \[.*\]\(<\/(.*)#L(\d+)-L(\d+)>\)\s+(`{3,}).*\n([^]*?)\n\5 *$\s*(?:(`{3,})text *\n([^]*?)\n\7|([^]*?)(?=^<!-- stage|^## \[|(?![^])))/gm;
/** What Markdown or a guide would act on, or would lay out in another way. */
const MARKUP = /[\\`*[<$~|{]|&#?\w+;|\b_|_\b|:[\w+-]+:|^(?:[-#>+=:!? \t]|\d+[.)])|.\n./m;

export function placeOf({ file, lines }: Note): string {
  return `${file}:${formatLineRange(lines)}`;
}

/** Markdown that reads well as it is, and is a guide: each fence names its lines, and holds them for a mail's reader. */
export function writeNotes(notes: Quoted[], heading: string, { stages }: SnapshotIndex): string {
  const commit = stages.length === 1 && stages[0]?.source.commit;
  const sections = notes.map((note) => {
    const { stage, file, lines, quote, text, language = 'text' } = note;
    const fragment = `#L${lines[0]}-L${lines[1]}`;
    const listing = /["`\n]/.test(file) ? '' : ` file="/${file}${fragment}" quoted`;
    // Even in a fence, a guide acts on an include that is not escaped.
    const words = MARKUP.test(text)
      ? fenced('text', text.replace(/\{\{\s*#/g, '\\$&').replace(/^(\s*)(-+8<-)/gm, '$1;$2'))
      : text;
    const marker = stages.length > 1 ? `<!-- stage: ${stage + 1} -->\n\n` : '';
    return `${marker}## [${escape(placeOf(note))}](</${encodePath(file)}${fragment}>)\n\n${fenced(language + listing, quote)}\n\n${words}\n`;
  });
  return [`${commit ? `---\nref: ${commit}\n---\n\n` : ''}# ${escape(heading)}\n`, ...sections].join('\n');
}

export function readNotes(markdown: string): Quoted[] {
  return [...markdown.replace(/\r\n?/g, '\n').matchAll(NOTE)].map(
    ([, stage = 1, file = '', first, last, , quote = '', , inFence, text = inFence ?? '']) => ({
      stage: Number(stage) - 1,
      file: percentDecode(file),
      lines: [Number(first), Number(last)],
      quote,
      text: text.trim().replace(/ +$|\\(?=\{\{\s*#)|;(?=-+8<-)/gm, ''),
    }),
  );
}

function fenced(info: string, text: string): string {
  const fence = (text.match(/`{3,}/g) ?? []).reduce(
    (longest, run) => (run < longest ? longest : `${run}\``),
    '```',
  );
  return `${fence}${info}\n${text}\n${fence}`;
}

/** For a heading. */
function escape(text: string): string {
  return text.replaceAll('\n', ' ').replace(/[\\`*[\]<&$~{]|\b_|_\b|:(?=[\w+-]+:)/g, '\\$&');
}
