import {
  ENGLISH,
  languageOf,
  LOCALES,
  translator,
  type Message,
  type Translate,
} from '../format/messages.js';
import type { SnapshotIndex } from '../format/payload.js';
import { decodeBase64, inflate } from './browser/decode.js';

export interface Locale {
  tag: string;
  t: Translate;
}

/** The author's choice, else the first of the reader's languages that we have. */
export async function chooseLocale(fixed?: SnapshotIndex['locale']): Promise<Locale> {
  const tag =
    fixed?.tag ?? navigator.languages.find((wanted) => LOCALES.includes(languageOf(wanted))) ?? 'en';
  const language = languageOf(tag);
  let builtIn = {};
  if (language !== 'en' && LOCALES.includes(language)) {
    const json = new TextDecoder().decode(await inflate(decodeBase64(PACKED_LOCALES), 'deflate'));
    const list = (JSON.parse(json) as Record<string, Message[] | undefined>)[language] ?? [];
    builtIn = Object.fromEntries(Object.keys(ENGLISH).map((key, position) => [key, list[position]]));
  }
  // Chromium on Linux can report `en-US@posix`, which Intl refuses.
  const usable = /^[a-z]+(?:-[a-z\d]{2,8})*$/i.test(tag) ? tag : language;
  return { tag: usable, t: translator(usable, { ...builtIn, ...fixed?.messages }) };
}
