import { entriesOf } from '../../../format/snapshot/stage-entries.js';
import { create } from '../../browser/create.js';
import { saveFile } from '../../browser/save-file.js';
import type { Shown, Words } from '../../contract.js';
import type { Note } from './note-store.js';
import { readNotes, writeNotes, type Quoted } from './notes-file.js';

async function linesOf(
  { index, source }: Shown,
  { stage, file }: Note,
): Promise<{ lines: string[]; language?: string }> {
  const entry = entriesOf(index, stage).find(({ path }) => path === file);
  return { lines: entry ? (await source.text(entry)).split('\n') : [], language: entry?.language };
}

export async function exportNotes(viewer: Shown & Words, notes: Note[]): Promise<void> {
  const quoted = notes.map(async (note): Promise<Quoted> => {
    const { lines, language } = await linesOf(viewer, note);
    return {
      ...note,
      language,
      quote: note.quote ?? lines.slice(note.lines[0] - 1, note.lines[1]).join('\n'),
    };
  });
  const markdown = writeNotes(
    await Promise.all(quoted),
    `${viewer.t('ownNotes')}: ${viewer.index.title}`,
    viewer.index,
  );
  saveFile('notes.md', [new TextEncoder().encode(markdown)]);
}

/** Asks for a file. `locked` are on stages that the reader cannot see, and are not taken in. */
export function importNotes(viewer: Shown, onRead: (notes: Note[], locked: Note[]) => void): void {
  const input = create('input', '', { type: 'file', accept: '.md,.txt,text/markdown' });
  input.onchange = async () => {
    const { stages, lock } = viewer.index;
    const all = readNotes((await input.files?.[0]?.text()) ?? '');
    const locked = all.filter(({ stage }) => (stages[stage] ? stages[stage].isLocked : lock));
    const open = all.filter((note) => !locked.includes(note));
    onRead(
      await Promise.all(
        open.map((note) => fit(viewer, { ...note, stage: Math.min(note.stage, stages.length - 1) })),
      ),
      locked,
    );
  };
  input.click();
}

/** A note fits where its lines are unchanged: in their old place, or else in just one other. */
async function fit(viewer: Shown, { quote, ...note }: Quoted): Promise<Note> {
  const { lines } = await linesOf(viewer, note);
  const wanted = quote.split('\n');
  const isAt = (start: number): boolean =>
    wanted.every((line, offset) => lines[start + offset]?.trimEnd() === line.trimEnd());
  const [start, other] = isAt(note.lines[0] - 1) ? [note.lines[0] - 1] : [...lines.keys()].filter(isAt);
  return start === undefined || other !== undefined
    ? { ...note, quote }
    : { ...note, lines: [start + 1, start + wanted.length] };
}
