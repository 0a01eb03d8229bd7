import type { LanguageTable } from '../base/host.js';
import type { CustomLanguage } from './custom-language.js';
import { detectLanguage, languageTitle, resolveLanguage } from './detect-language.js';
import { TREE_OUTPUT } from './tree-output.js';

/** Every language that can be highlighted: Prism's, our own, and those that the host adds. */
export class LanguageCatalogue {
  /** A later one wins over an earlier, and any of them over Prism's. */
  readonly custom: readonly CustomLanguage[];
  readonly #table: LanguageTable;

  constructor(table: LanguageTable, added: readonly CustomLanguage[] = []) {
    this.#table = table;
    this.custom = [TREE_OUTPUT, ...added];
  }

  customLanguage(id: string): CustomLanguage | undefined {
    return this.custom.findLast((language) => language.id === id);
  }

  /** The id of a language, from any name that an author may give it. */
  resolve(name: string): string | undefined {
    const lowerName = name.toLowerCase();
    const custom = this.custom.findLast(
      ({ id, title }) => id.toLowerCase() === lowerName || title?.toLowerCase() === lowerName,
    );
    return custom?.id ?? resolveLanguage(this.#table, name);
  }

  /** Prism's id for a file, or `plain`. Custom languages are not considered. */
  detect(path: string, text: string): string {
    return detectLanguage(this.#table, path, text);
  }

  title(id: string, path?: string): string {
    return this.customLanguage(id)?.title ?? languageTitle(this.#table, id, path);
  }
}
