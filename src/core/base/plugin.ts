import type { NoteOptions } from '../../analyse/base/author-options.js';
import type { CustomLanguage } from '../../analyse/languages/custom-language.js';

type MaybePromise<T> = T | Promise<T>;

/** Changes what goes into a snapshot. Every hook is optional, and plugins run in the order given. */
export interface Plugin {
  /** Named in errors. */
  name: string;
  languages?: CustomLanguage[];
  /**
   * Runs before the secret scan. Return new content (a string is stored as UTF-8), `null` to leave the
   * file out, or nothing to keep it. `text` is absent for a binary file.
   */
  transformFile?(file: {
    path: string;
    bytes: Uint8Array;
    text?: string;
  }): MaybePromise<string | Uint8Array | null | undefined | void>;
  /** Called once for each kind of token in a file. Return its classes, without `token`. */
  tokenClasses?(classes: string[], file: { path: string; language: string }): string[] | undefined | void;
  /** Called for each text file in the tree. */
  annotateFile?(file: {
    path: string;
    text: string;
    language: string;
  }): MaybePromise<PluginAnnotations | undefined | void>;
  /** Added after the viewer's own styles. */
  css?: string;
  /** Runs last. A page's policy then allows the inline scripts and styles that the result holds. */
  transformHtml?(html: string): MaybePromise<string | undefined | void>;
}

export interface PluginAnnotations {
  /** The manifest's fence syntax, such as `{1,3-4} warning={9}`. */
  marks?: string;
  notes?: NoteOptions[];
  /** Markdown, for a file that the manifest does not describe. */
  description?: string;
  /** Labels and values for the file's header. */
  metadata?: Record<string, string>;
}

/** The languages that these plugins add, in order, each with its plugin. */
export function pluginsByLanguage(plugins: readonly Plugin[]): Map<CustomLanguage, Plugin> {
  return new Map(
    plugins.flatMap((plugin) => (plugin.languages ?? []).map((language) => [language, plugin] as const)),
  );
}
