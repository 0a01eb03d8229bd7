import type { AnalysisTools } from '../../analyse/analyser.js';
import type { AnalysisHost } from '../../analyse/base/host.js';
import { DOCUMENT_LIBRARIES } from '../../analyse/documents/libraries.js';
import { Highlighter } from '../../analyse/highlight/highlighter.js';
import { namesIn } from '../../analyse/outlines/names-in.js';
import { messageOf } from '../../format/base/errors.js';
import type { BuildContext } from '../base/build-context.js';
import { pluginFailure } from '../base/call-hook.js';
import { loadLanguageTable } from '../base/language-table.js';
import { pluginsByLanguage, type Plugin } from '../base/plugin.js';
import { createPrism, grammarSet } from './prism.js';
import { withinBudget } from './time-budget.js';
import { loadParser } from './tree-sitter/load-parser.js';

/** What the analysis gets from Node, on the main thread and in the workers. */
export const NODE_HOST: AnalysisHost = {
  get languageTable() {
    return loadLanguageTable();
  },
  createPrism: (languages) => createPrism(grammarSet(languages)),
  withinBudget,
  documentLibraries: DOCUMENT_LIBRARIES,
  loadParser,
  namesIn: (file) => namesIn(file, NODE_HOST),
};

/** The tools of one thread. Only the main thread has plugins, and a build to yield to. */
export function createTools(plugins: readonly Plugin[] = [], build?: BuildContext): AnalysisTools {
  const owners = pluginsByLanguage(plugins);
  const highlighter = new Highlighter(NODE_HOST, {
    languages: [...owners.keys()],
    explainFailure(language, cause) {
      const plugin = owners.get(language);
      return plugin
        ? pluginFailure(plugin, 'languages', undefined, cause)
        : new Error(messageOf(cause), { cause });
    },
  });
  const host = build ? { ...NODE_HOST, yieldToEventLoop: () => build.yieldToEventLoop() } : NODE_HOST;
  return { host, highlighter };
}
