import type { Named } from '../../format/places/find-named.js';
import type { AnalysisHost } from '../base/host.js';
import type { PlaceFile } from '../base/place-file.js';

type Reader = (text: string) => Named[];

/** By Prism's id. Each parser is loaded when a place first names such a file. */
const READERS: Record<string, () => Promise<Reader>> = {
  json: async () => (await import('./json-keys.js')).jsonKeys,
  json5: async () => (await import('./json-keys.js')).jsonKeys,
  markdown: async () => (await import('./sections.js')).sections,
  toml: async () => (await import('./toml-keys.js')).tomlKeys,
  yaml: async () => (await import('./yaml-keys.js')).yamlKeys,
};

/** What a place can name in a file. A file that cannot be parsed has nothing. */
export async function namesIn(file: PlaceFile, host: AnalysisHost): Promise<Named[]> {
  const { language, text } = file;
  if (!Object.hasOwn(READERS, language)) return (await import('./definitions.js')).definitions(file, host);
  const read = await READERS[language]?.();
  try {
    return host.withinBudget(text.length, () => read?.(text))?.value ?? [];
  } catch {
    return [];
  }
}
