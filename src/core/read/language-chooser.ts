import { LanguageCatalogue } from '../../analyse/languages/catalogue.js';
import type { CustomLanguage } from '../../analyse/languages/custom-language.js';
import { extensionOf } from '../../format/base/tree-path.js';
import { callHook } from '../base/call-hook.js';
import { compileGlob, type Glob } from '../base/glob.js';
import { loadLanguageTable } from '../base/language-table.js';
import { pluginsByLanguage, type Plugin } from '../base/plugin.js';
import type { Warn } from '../base/report.js';
import type { ManifestFile } from '../config/selection.js';
import type { Settings } from '../config/settings.js';

/** Projects name these so that GitHub counts their JSX files under them, not to take the colours off the tags. */
const WITH_JSX: Record<string, string> = { javascript: 'jsx', typescript: 'tsx' };

/** Says which language a file is in. The file's own entry wins, then `languages`, then plugins, then detection. */
export class LanguageChooser {
  readonly #catalogue: LanguageCatalogue;
  readonly #plugins: Map<CustomLanguage, Plugin>;
  /** The last that matches wins. */
  readonly #byGlob: { glob: Glob; id: string }[];
  readonly #warn: Warn;

  constructor({ plugins, languages }: Pick<Settings, 'plugins' | 'languages'>, warn: Warn) {
    this.#plugins = pluginsByLanguage(plugins);
    this.#catalogue = new LanguageCatalogue(loadLanguageTable(), [...this.#plugins.keys()]);
    this.#warn = warn;
    const ofCustom = this.#catalogue.custom.flatMap(({ id, files = [] }) =>
      files.map((text) => ({ glob: compileGlob(text), id })),
    );
    const ofManifest = languages.flatMap(({ glob, name, place }) => {
      const id = this.#resolve(name, place());
      return id ? { glob: compileGlob(glob), id } : [];
    });
    this.#byGlob = [...ofCustom, ...ofManifest];
  }

  /** @param head The start of the file's text. */
  choose(path: string, head: string, manifestFile?: ManifestFile): string {
    const stated =
      manifestFile?.language && this.#resolve(manifestFile.language, manifestFile.place('language'));
    if (stated) return stated;
    const id =
      this.#byGlob.findLast(({ glob }) => glob.matches(path))?.id ?? this.#catalogue.detect(path, head);
    if (id !== 'plain' || manifestFile?.language) return id;
    return this.#catalogue.custom.findLast((language) => this.#claims(language, path, head))?.id ?? 'plain';
  }

  /** The language of a `linguist-language` attribute. Undefined when the manifest overrules it, or it has no grammar. */
  fromAttribute(name: string, path: string, manifestFile?: ManifestFile): string | undefined {
    if (manifestFile?.language || this.#byGlob.some(({ glob }) => glob.matches(path))) return undefined;
    const id = this.#catalogue.resolve(name);
    return id && WITH_JSX[id] === extensionOf(path) ? WITH_JSX[id] : id;
  }

  title(id: string, path: string): string {
    return this.#catalogue.title(id, path);
  }

  #claims(language: CustomLanguage, path: string, head: string): boolean | undefined {
    const plugin = this.#plugins.get(language);
    const detect = (): boolean | undefined => language.detect?.(head);
    return plugin ? callHook(plugin, 'languages', path, detect) : detect();
  }

  #resolve(name: string, place: string): string | undefined {
    const id = this.#catalogue.resolve(name);
    const message = `${place}: there is no grammar for "${name}", so the language is detected as usual.`;
    if (!id) this.#warn({ code: 'unknown-language', message });
    return id;
  }
}
