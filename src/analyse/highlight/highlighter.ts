import type { Grammar } from 'prismjs';
import { LONGEST_COLOURED_LINE } from '../../format/text/shown-text.js';
import { RunBuilder, type TokenRuns } from '../../format/text/token-runs.js';
import type { AnalysisHost, Prism } from '../base/host.js';
import { LanguageCatalogue } from '../languages/catalogue.js';
import type { CustomLanguage } from '../languages/custom-language.js';
import { highlightPatch } from './highlight-patch.js';
import { withoutLongLines } from './long-lines.js';
import { tokenize, type HighlightSnippet } from './tokenize.js';

export interface AddedLanguages {
  languages: readonly CustomLanguage[];
  /** The error to throw when the grammar of one of them cannot be made. */
  explainFailure(language: CustomLanguage, cause: unknown): Error;
}

/** The Prism of each of Prism's own languages, shared by all the highlighters of one host. */
const PRISMS_BY_HOST = new WeakMap<AnalysisHost, Map<string, Prism>>();

/** Fences inside fences, and patches of patches, stop here. */
const DEEPEST_NESTING = 3;

/** Turns text into token runs, with Prism's grammars and custom ones. */
export class Highlighter {
  readonly languages: LanguageCatalogue;
  readonly #host: AnalysisHost;
  readonly #added?: AddedLanguages;
  readonly #stockPrisms: Map<string, Prism>;
  readonly #customPrisms = new Map<string, Prism>();

  constructor(host: AnalysisHost, added?: AddedLanguages) {
    this.languages = new LanguageCatalogue(host.languageTable, added?.languages);
    this.#host = host;
    this.#added = added;
    this.#stockPrisms = PRISMS_BY_HOST.get(host) ?? new Map();
    PRISMS_BY_HOST.set(host, this.#stockPrisms);
  }

  highlight(text: string, language: string, depth = 0): TokenRuns {
    if (language === 'plain' || depth > DEEPEST_NESTING) return new RunBuilder().tokens;
    return withoutLongLines(text, LONGEST_COLOURED_LINE, (short) => {
      const tokens = tokenize(short, this.#prismFor(language), language, this.snippets(Infinity, depth + 1));
      if (language !== 'diff') return tokens;
      return highlightPatch(short, tokens, (code, path) =>
        this.highlight(code, this.languages.detect(path, code), depth + 1),
      );
    });
  }

  /** Highlights the code blocks of one document, until they add up to `maxCharacters`. */
  snippets(maxCharacters: number, depth = 1): HighlightSnippet {
    let left = maxCharacters;
    return (code, languageName) => {
      const language = this.languages.resolve(languageName);
      if (!language || language === 'plain') return undefined;
      left -= code.length;
      return left < 0 ? undefined : this.highlight(code, language, depth);
    };
  }

  /**
   * Grammars change each other as they load. With a Prism for each language, a file's tokens never
   * depend on which files were highlighted before it.
   */
  #prismFor(id: string): Prism {
    const custom = this.languages.customLanguage(id);
    const prisms = custom ? this.#customPrisms : this.#stockPrisms;
    const prism = prisms.get(id) ?? (custom ? this.#createCustomPrism(custom) : this.#host.createPrism([id]));
    prisms.set(id, prism);
    return prism;
  }

  #createCustomPrism(language: CustomLanguage): Prism {
    const { id, grammar, requires = [] } = language;
    try {
      const prism = this.#host.createPrism(requires);
      prism.languages[id] = (typeof grammar === 'function' ? grammar(prism.languages) : grammar) as Grammar;
      return prism;
    } catch (cause) {
      throw this.#added?.explainFailure(language, cause) ?? cause;
    }
  }
}
