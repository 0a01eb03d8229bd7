import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PLAIN_WORD } from '../../src/analyse/symbols/language.ts';
import { BitRecorder, BitWriter, chooseLevels } from '../../src/analyse/symbols/store/bit-recorder.ts';
import { BitReader, chanceOf } from '../../src/format/symbols/bit-coder.ts';
import { codeContent } from '../../src/format/symbols/file-codec.ts';
import { SYMBOL_KINDS } from '../../src/format/symbols/types.ts';

const word = fc.constantFrom('a', 'total', 'Cart', 'größe', '名前');
const kind = fc.constantFrom(...SYMBOL_KINDS);
const target = fc.record({ file: fc.nat(1), name: word, kind, ordinal: fc.nat(300) });
const meaning = fc.record({ targets: fc.array(target, { maxLength: 3 }), isExact: fc.boolean() });
const outline = fc.record({ linesBefore: fc.nat(3), linesAfter: fc.nat(5000), depth: fc.nat(5) });
const definition = fc.record({ kind, isShared: fc.constant(true), outline, container: word });
const piece = fc.record({
  before: fc.constantFrom(' ', '.', '\n  ', '(', '"', "'", ' /* ', ' */ ', ' // ', '#', '"""'),
  word,
  meaningId: fc.option(fc.nat(3)),
  definition: fc.option(definition, { nil: undefined, freq: 2 }),
});

test('a reader gets back every name, whatever the text looks like around it', () => {
  const inputs = [fc.array(piece, { maxLength: 60 }), fc.array(meaning, { minLength: 4, maxLength: 4 })];
  const property = fc.property(...inputs, (pieces, meanings) => {
    let text = '';
    const names = [];
    for (const { before, word: name, meaningId, definition } of pieces) {
      text += before + name;
      if (meaningId !== null)
        names.push({ start: text.length - name.length, name, meaning: meanings[meaningId], definition });
    }
    const recorder = new BitRecorder();
    codeContent(recorder, text, PLAIN_WORD.source, { names, imports: [] });
    const bits = recorder.finish();
    const chances = Uint16Array.from(chooseLevels([bits]), chanceOf);
    const writer = new BitWriter();
    writer.write(bits, chances);
    const read = codeContent(new BitReader(writer.finish(), chances), text, PLAIN_WORD.source);
    expect(read.names).toMatchObject(JSON.parse(JSON.stringify(names)));
  });
  fc.assert(property, { seed: 13, numRuns: 100 });
});
