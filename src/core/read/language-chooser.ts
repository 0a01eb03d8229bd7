import { Highlighter } from '../../analyse/highlight/highlighter.js';
import { detectLanguage, languageTitle } from '../../analyse/languages/detect-language.js';
import { callHook } from '../base/call-hook.js';
import { compileGlob, type Glob } from '../base/glob.js';
import type { Plugin } from '../base/plugin.js';
import type { Warn } from '../base/report.js';
import type { Settings } from '../config/resolve-settings.js';
import type { ListedFile } from '../config/selection.js';

/** Says which language a file is in. The file's own entry wins, then `languages`, then plugins, then detection. */
export class Languages {
  readonly highlighter: Highlighter;
  readonly #byGlob: { glob: Glob; id: string }[];
  readonly #warn: Warn;

  constructor({ plugins, languages }: Pick<Settings, 'plugins' | 'languages'>, warn: Warn) {
    this.highlighter = new Highlighter(plugins);
    this.#warn = warn;
    const ofPlugins = this.highlighter.custom.flatMap(({ language: { id, files = [] } }) =>
      files.map((text) => ({ glob: compileGlob(text), id })),
    );
    const ofManifest = languages.flatMap(({ glob, name, place }) => {
      const id = this.#resolve(name, place());
      return id ? { glob: compileGlob(glob), id } : [];
    });
    this.#byGlob = [...ofPlugins, ...ofManifest].reverse();
  }

  detect(path: string, head: string, listed?: ListedFile): string {
    const id =
      (listed?.language && this.#resolve(listed.language, listed.place('language'))) ||
      (this.#byGlob.find(({ glob }) => glob.matches(path))?.id ?? detectLanguage(path, head));
    if (id !== 'plain' || listed?.language) return id;
    const claims = (plugin: Plugin, detect?: (text: string) => boolean): boolean | undefined =>
      callHook(plugin, 'languages', path, () => detect?.(head));
    return (
      this.highlighter.custom.findLast(({ plugin, language }) => claims(plugin, language.detect))?.language
        .id ?? id
    );
  }

  title(id: string, path?: string): string {
    return this.highlighter.customLanguage(id)?.language.title ?? languageTitle(id, path);
  }

  #resolve(name: string, place: string): string | undefined {
    const id = this.highlighter.resolve(name);
    const message = `${place}: there is no grammar for "${name}", so the language is detected as usual.`;
    if (!id) this.#warn({ code: 'unknown-language', message });
    return id;
  }
}
