import { nameDefinitions, type Named, type Outlined } from '../../format/places/find-named.js';
import { Lines } from '../../format/text/lines.js';
import { analyseContent } from '../analyse-content.js';
import type { AnalysisHost } from '../base/host.js';
import type { PlaceFile } from '../base/place-file.js';
import { Highlighter } from '../highlight/highlighter.js';
import { unpackFacts } from '../symbols/pack/unpack-facts.js';
import { symbolsAnalyser } from '../symbols/symbols-analyser.js';

const NAME = /[#$~]?[\p{L}\p{N}_$]+(?:-[\p{L}\p{N}_]+)*[?!]?/uy;

/** The definitions of a file's outline. It parses the file only if the build has not. */
export async function definitions(file: PlaceFile, host: AnalysisHost): Promise<Named[]> {
  const { path, language, text } = file;
  const parse = async (): Promise<PlaceFile['symbols']> => {
    const tools = { host, highlighter: new Highlighter(host) };
    return (await analyseContent({ path, language, text, caps: {} }, tools, [symbolsAnalyser])).analysis
      .symbols;
  };
  const packed = file.symbols ?? (await parse());
  if (!packed) return [];

  const { names, references, definitionSites } = unpackFacts(packed).readUses();
  const lines = new Lines(text);
  const outline = [...definitionSites].flatMap(
    ([row, { kind, container, outline: extent }]): Outlined | [] => {
      if (!extent) return [];
      const start = names.starts[row] ?? 0;
      const meaning = references[names.meanings[row] ?? -1];
      NAME.lastIndex = start;
      const name = meaning?.is === 'definition' ? meaning.definition.name : (NAME.exec(text)?.[0] ?? '');
      const line = lines.numberAt(start);
      return {
        name,
        kind,
        container,
        depth: extent.depth,
        lines: [line - extent.linesBefore, line + extent.linesAfter],
      };
    },
  );
  return nameDefinitions(outline);
}
