import { codeChoice, codeNumber, type BitCoder } from './bit-coder.js';
import { CONTEXTS, PATH_BITS } from './contexts.js';
import { NameCodec } from './name-codec.js';
import { NAME_BITS, type FileLink, type StoredFile, type StoredImport } from './stored.js';

// In this folder, `known` is what a writer stores. A reader passes none, and takes the result.

/** The start of a file's record. It needs no text, so a search for references can read it for every file. */
export function codeLinks(coder: BitCoder, known?: readonly FileLink[]): FileLink[] {
  return codeList(coder, known, (link) => {
    const high = codeNumber(coder, CONTEXTS.count, link && link.path >> PATH_BITS);
    const path = high * 2 ** PATH_BITS + codeChoice(coder, CONTEXTS.path, PATH_BITS, link?.path);
    let nameBits = 0;
    for (let bit = 1; bit < 1 << NAME_BITS; bit *= 2) {
      const context = CONTEXTS.nameBit + Number((nameBits & (nameBits - 1)) > 0);
      if (coder.bit(context, link && (link.nameBits & bit) > 0)) nameBits |= bit;
    }
    return { path, nameBits };
  });
}

/** The rest of the record. `word` is the source of the regex that finds the language's names. */
export function codeContent(
  coder: BitCoder,
  text: string,
  word: string,
  known?: Omit<StoredFile, 'links'>,
): Omit<StoredFile, 'links'> {
  const codec = new NameCodec(coder, text);
  const names = codec.codeNames(word, known?.names);
  let end = 0;
  const imports = codeList(coder, known?.imports, (link): StoredImport => {
    // Most sources are the next string in the text.
    const quoted = /["'](.*?)["']/g;
    quoted.lastIndex = end + 1;
    const next = quoted.exec(text);
    let start = (next?.index ?? 0) + 1;
    const length = next?.[1]?.length ?? 0;
    if (coder.bit(CONTEXTS.isQuoted, link?.span[0] === start && link.span[1] === start + length)) {
      end = start + length;
    } else {
      start = end + codeNumber(coder, CONTEXTS.importStart, link && link.span[0] - end);
      end = start + codeNumber(coder, CONTEXTS.importLength, link && link.span[1] - start);
    }
    const file = codec.codeImportedFile(link?.file);
    return { span: [start, end], file, levelsUp: codeNumber(coder, CONTEXTS.levelsUp, link?.levelsUp) };
  });
  return { names, imports };
}

function codeList<Item>(
  coder: BitCoder,
  known: readonly Item[] | undefined,
  code: (item?: Item) => Item,
): Item[] {
  const items: Item[] = [];
  const count = codeNumber(coder, CONTEXTS.count, known?.length);
  while (items.length < count) items.push(code(known?.[items.length]));
  return items;
}
