import { encodePath } from '../../../format/base/tree-path.js';
import { percentDecode } from '../../../format/places/parse-place.js';
import type { SnapshotIndex } from '../../../format/snapshot/payload.js';
import { formatLineRange } from '../../../format/text/lines.js';
import type { Note } from './note-store.js';

/** A note with the lines that it is about. */
export type Quoted = Note & { quote: string; language?: string };

const NOTE =
  /^(?:<!-- stage: (\d+) -->\n+)?## \[.*\]\(<\/(.*)#L(\d+)-L(\d+)>\)\n+(`{3,}).*\n([^]*?)\n\5\n([^]*?)(?=^<!-- stage|^## \[|(?![^]))/gm;

export function placeOf({ file, lines }: Note): string {
  return `${file}:${formatLineRange(lines)}`;
}

/** Markdown that reads well as it is, and is a guide: each fence names its lines, and holds them for a mail's reader. */
export function writeNotes(notes: Quoted[], heading: string, { stages }: SnapshotIndex): string {
  const commit = stages.length === 1 && stages[0]?.source.commit;
  const sections = notes.map((note) => {
    const { stage, file, lines, quote, text, language = 'text' } = note;
    const fragment = `#L${lines[0]}-L${lines[1]}`;
    const fence = (quote.match(/`{3,}/g) ?? []).reduce(
      (longest, run) => (run < longest ? longest : `${run}\``),
      '```',
    );
    const listing = /["`\n]/.test(file) ? '' : ` file="/${file}${fragment}"`;
    const marker = stages.length > 1 ? `<!-- stage: ${stage + 1} -->\n\n` : '';
    return `${marker}## [${escape(placeOf(note).replaceAll('\n', ' '))}](</${encodePath(file)}${fragment}>)\n\n${fence}${language}${listing}\n${quote}\n${fence}\n\n${escape(text)}\n`;
  });
  return [
    `${commit ? `---\nref: ${commit}\n---\n\n` : ''}# ${escape(heading.replaceAll('\n', ' '))}\n`,
    ...sections,
  ].join('\n');
}

export function readNotes(markdown: string): Quoted[] {
  return [...markdown.replace(/\r\n?/g, '\n').matchAll(NOTE)].map(
    ([, stage = 1, file = '', first, last, , quote = '', text = '']) => ({
      stage: Number(stage) - 1,
      file: percentDecode(file),
      lines: [Number(first), Number(last)],
      quote,
      text: text.trim().replace(/\\([!-/:-@[-`{-~])/g, '$1'),
    }),
  );
}

/** Only what Markdown or a guide would act on, so that the rest stays easy to read. */
function escape(text: string): string {
  return text
    .replace(/[\\`*[\]<&$~|{]|\b_|_\b|:(?=[\w+-]+:)/g, '\\$&')
    .replace(/^([ \t]*\d*)([-#>+=:!?.)])/gm, '$1\\$2');
}
