import type { Grammar } from 'prismjs';
import { callHook } from '../../core/base/call-hook.js';
import type { Plugin, PluginLanguage } from '../../core/base/plugin.js';
import { createPrism, grammarSet, prismFor, type Prism } from '../../core/run/prism.js';
import { LONGEST_COLOURED_LINE } from '../../format/shown-text.js';
import { RunBuilder, type TokenRuns } from '../../format/token-runs.js';
import { detectLanguage, resolveLanguage } from '../languages/detect-language.js';
import { treeOutput } from '../languages/tree-output.js';
import { highlightPatch } from './highlight-patch.js';
import { withoutLongLines } from './long-lines.js';
import { tokenize, type HighlightSnippet } from './tokenize.js';

interface CustomLanguage {
  plugin: Plugin;
  language: PluginLanguage;
  prism?: Prism;
}

/** Fences inside fences, and patches of patches, stop here. */
const DEEPEST_NESTING = 3;

/** Turns text into token runs, with Prism's grammars and those of plugins. */
export class Highlighter {
  /** A later one wins over an earlier. */
  readonly custom: CustomLanguage[];

  constructor(plugins: readonly Plugin[] = []) {
    this.custom = [treeOutput, ...plugins].flatMap((plugin) =>
      (plugin.languages ?? []).map((language) => ({ plugin, language })),
    );
  }

  customLanguage(id: string): CustomLanguage | undefined {
    return this.custom.findLast(({ language }) => language.id === id);
  }

  /** The id of a language, from any name that an author may give it. */
  resolve(name: string): string | undefined {
    const lower = name.toLowerCase();
    const custom = this.custom.findLast(({ language }) =>
      [language.id, language.title].some((known) => known?.toLowerCase() === lower),
    );
    return custom?.language.id ?? resolveLanguage(name);
  }

  highlight(text: string, language: string, depth = 0): TokenRuns {
    if (language === 'plain' || depth > DEEPEST_NESTING) return new RunBuilder().tokens;
    return withoutLongLines(text, LONGEST_COLOURED_LINE, (short) => {
      const tokens = tokenize(short, this.#prismFor(language), language, this.snippets(Infinity, depth + 1));
      if (language !== 'diff') return tokens;
      return highlightPatch(short, tokens, (code, path) =>
        this.highlight(code, detectLanguage(path, code), depth + 1),
      );
    });
  }

  /** Highlights the code blocks of one document, until they add up to `maxCharacters`. */
  snippets(maxCharacters: number, depth = 1): HighlightSnippet {
    let left = maxCharacters;
    return (code, languageName) => {
      const language = this.resolve(languageName);
      if (!language || language === 'plain' || (left -= code.length) < 0) return undefined;
      return this.highlight(code, language, depth);
    };
  }

  #prismFor(id: string): Prism {
    const custom = this.customLanguage(id);
    if (!custom) return prismFor(id);
    const { grammar, requires = [] } = custom.language;
    return (custom.prism ??= callHook(custom.plugin, 'languages', undefined, () => {
      const prism = createPrism(grammarSet(requires));
      prism.languages[id] = (typeof grammar === 'function' ? grammar(prism.languages) : grammar) as Grammar;
      return prism;
    }));
  }
}
