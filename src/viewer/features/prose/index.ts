import type { Feature, SearchedProse, Shown } from '../../contract.js';
import { drawRichText } from '../../draw/rich-text.js';
import css from './prose.css';

// Draws descriptions and notes, and has the styles that all rich text shares.
export default {
  css,
  setUp: (viewer) => ({ drawProse: drawRichText, prose: () => descriptionsAndNotes(viewer) }),
} satisfies Feature;

/** Only the files that a manifest lists can have any. Where files come over the network, none is fetched for this. */
async function descriptionsAndNotes({ index, source }: Shown): Promise<SearchedProse[]> {
  const { title, description, tabs, files, start } = index;
  const found: SearchedProse[] = description
    ? [{ title, blocks: [{ text: description, place: { ...start, showsAbout: true } }] }]
    : [];
  for (const file of source.block ? tabs : []) {
    const entry = files.filter(({ path }) => path === file).at(-1);
    const { description: text = [], notes = [] } = entry ? (await source.file(entry)).view : {};
    const stage = entry?.stages?.[0];
    const ofNotes = notes.map((note) => ({ text: note.text, place: { stage, file, lines: note.lines } }));
    found.push({ title: file, blocks: [{ text, place: { stage, file } }, ...ofNotes] });
  }
  return found;
}
