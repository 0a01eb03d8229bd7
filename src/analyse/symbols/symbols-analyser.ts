import { Lines } from '../../format/text/lines.js';
import type { ContentAnalyser } from '../analyser.js';
import { symbolWork } from '../base/time-budget.js';
import { loadSymbolLanguage, symbolLanguageId } from './languages/registry.js';

export const symbolsAnalyser: ContentAnalyser<'symbols'> = {
  scope: 'content',
  field: 'symbols',
  appliesTo: (file) => symbolLanguageId(file) !== undefined,
  pathKey: (file) => symbolLanguageId(file) ?? '',
  failure: { code: 'symbols-failed', loss: 'symbols' },
  async prepare(file, { host }) {
    const id = symbolLanguageId(file) ?? '';
    const language = await loadSymbolLanguage(id);
    const code = language.code?.(file.shownText) ?? file.shownText;
    if (!host.loadParser || !/\S/.test(code)) return { characters: 0, run: () => undefined };
    const { extractFacts } = await import('./extract/extract-facts.js');
    const withParser = await host.loadParser(language.grammar, id);
    return {
      characters: symbolWork(code.length),
      run: () => withParser((parse) => extractFacts(parse, code, new Lines(file.shownText), language)),
    };
  },
};
