import { codeContent } from '../../../format/symbols/file-codec.js';
import {
  nameBit,
  type DefinitionSite,
  type Meaning,
  type StoredName,
} from '../../../format/symbols/stored.js';
import { SYMBOL_KINDS } from '../../../format/symbols/types.js';
import type { FileUses } from '../facts.js';
import type { LinkedFile, LinkedMeaning } from '../link/link-file.js';
import { BitRecorder, type RecordedBits } from './bit-recorder.js';

/** A linked file, ready to be stored. It holds nothing that depends on the rest of the snapshot. */
export interface FileRecording {
  word: string;
  /** The name bits of each linked path, in the order of their first use. */
  links: Map<string, number>;
  bits: RecordedBits;
}

const LOCAL_SITES = SYMBOL_KINDS.map((kind): DefinitionSite => ({ kind, isShared: false }));

export function recordFile(
  { path, uses, word, text }: { path: string; uses: FileUses; word: string; text: string },
  linked: LinkedFile,
): FileRecording {
  const links = new Map<string, number>();
  const places = new Map([[path, 0]]);
  const placeOf = (other: string, nameBits: number): number => {
    if (!places.has(other)) places.set(other, places.size);
    if (other !== path) links.set(other, (links.get(other) ?? 0) | nameBits);
    return places.get(other) as number;
  };
  const stored = new Map<LinkedMeaning, Meaning>();
  // The references are in the order of their first use, so the links come out in that order too.
  const meanings = linked.meanings.map((meaning) => {
    if (!stored.has(meaning)) {
      const targets = meaning.targets.map(({ path: other, name, kind, ordinal }) => {
        return { file: placeOf(other, nameBit(name)), name, kind, ordinal };
      });
      stored.set(meaning, { targets, isExact: meaning.isExact, isLocal: false });
    }
    return stored.get(meaning) as Meaning;
  });

  const imports = linked.imports.map(({ span, path: other, levelsUp }) => ({
    span,
    file: placeOf(other, 0),
    levelsUp,
  }));
  const recorder = new BitRecorder();
  codeContent(recorder, text, word, { names: namesOf(uses, meanings), imports });
  return { word, links, bits: recorder.finish() };
}

function namesOf(uses: FileUses, meanings: readonly Meaning[]): StoredName[] {
  const locals = new Map<number, Meaning>();
  const { starts, meanings: meaningIds, localKinds } = uses.names;
  const names: StoredName[] = [];
  for (let row = 0; row < starts.length; row++) {
    const id = meaningIds[row] as number;
    let meaning = id < 0 ? locals.get(id) : meanings[id];
    if (!meaning) locals.set(id, (meaning = { targets: [], isExact: true, isLocal: true }));
    const localKind = localKinds[row] as number;
    const definition = localKind ? LOCAL_SITES[localKind - 1] : uses.definitionSites.get(row);
    // The codec takes the name from the text.
    names.push({ start: starts[row] as number, name: '', meaning, definition });
  }
  return names;
}
