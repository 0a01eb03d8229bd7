import { Conventions } from '../../analyse/languages/conventions.js';
import { DEFAULT_TAB_WIDTH } from '../../format/snapshot/payload.js';
import { textOf, type DescribedFile } from './describe-file.js';
import type { LanguageChooser } from './language-chooser.js';

const TAB = 0x09;

/** Gives a stage's files the tab width of its `.editorconfig` files and the language of its `.gitattributes`. */
export function followConventions(
  files: ReadonlyMap<string, DescribedFile>,
  languages: LanguageChooser,
): DescribedFile[] {
  const conventions = new Conventions((path) => {
    const file = files.get(path);
    return file && textOf(file);
  });
  return [...files.values()].map((file) => {
    const { path, bytes, manifestFile } = file;
    if (!file.encoding || file.isLfs) return file;
    const width = bytes.includes(TAB) ? conventions.tabWidth(path) : undefined;
    const name = conventions.languageName(path);
    const language = (name && languages.fromAttribute(name, path, manifestFile)) ?? file.language;
    return {
      ...file,
      tabWidth: width === DEFAULT_TAB_WIDTH ? undefined : width,
      language,
      languageTitle: language === 'plain' ? undefined : languages.title(language, path),
    };
  });
}
