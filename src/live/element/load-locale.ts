import { languageOf, type Message } from '../../format/base/messages.js';
import { makeLocale, readersTag, type Locale } from '../../viewer/locale.js';
import { loadChunk, chunks } from '../load/load-chunk.js';

/** The author's language, else the reader's. Translations lie beside the script, and English stands in for them. */
export async function loadLocale(tag = readersTag()): Promise<Locale> {
  if (languageOf(tag) === 'en') return makeLocale(tag);
  const name = `locale-${languageOf(tag)}`;
  return (await loadChunk(name)) ? makeLocale(tag, chunks[name]?.() as Message[]) : makeLocale('en');
}
