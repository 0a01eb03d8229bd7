import {
  ENGLISH,
  languageOf,
  LOCALES,
  translator,
  type Message,
  type Messages,
  type Translate,
} from '../format/base/messages.js';
import type { SnapshotIndex } from '../format/snapshot/payload.js';
import { decodeBase64, inflate } from './browser/decode.js';

export interface Locale {
  tag: string;
  t: Translate;
}

/** The author's choice, else the first of the reader's languages that we have. */
export async function chooseLocale(fixed?: SnapshotIndex['locale']): Promise<Locale> {
  const tag = fixed?.tag ?? readersTag();
  const language = languageOf(tag);
  if (language === 'en' || !LOCALES.includes(language)) return makeLocale(tag, [], fixed?.messages);
  const json = new TextDecoder().decode(await inflate(decodeBase64(PACKED_LOCALES), 'deflate'));
  return makeLocale(tag, (JSON.parse(json) as Record<string, Message[]>)[language], fixed?.messages);
}

export function readersTag(): string {
  return navigator.languages.find((wanted) => LOCALES.includes(languageOf(wanted))) ?? 'en';
}

/** @param translation Messages in the order of the English ones. The author's `own` win over them. */
export function makeLocale(tag: string, translation: Message[] = [], own?: Partial<Messages>): Locale {
  const builtIn = Object.fromEntries(
    Object.keys(ENGLISH).map((key, position) => [key, translation[position]]),
  );
  // Chromium on Linux can report `en-US@posix`, which Intl refuses.
  const usable = /^[a-z]+(?:-[a-z\d]{2,8})*$/i.test(tag) ? tag : languageOf(tag);
  return { tag: usable, t: translator(usable, { ...builtIn, ...own }) };
}
