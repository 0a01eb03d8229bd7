import { basename } from 'node:path';
import { didYouMean } from '../../format/base/did-you-mean.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import {
  ENGLISH,
  languageOf,
  LOCALES,
  translator,
  type Messages,
  type Translate,
} from '../../format/base/messages.js';
import type { SnapshotIndex } from '../../format/snapshot/payload.js';
import { readAsset } from '../base/assets.js';
import { parseJson, readSettingsText, type SettingsFile } from './read-json.js';

type Locale = NonNullable<SnapshotIndex['locale']>;

/** Undefined unless we have messages for the tag's language. */
export function builtInLocale(tag: string): Locale | undefined {
  const canonical = canonicalTag(tag);
  return canonical && LOCALES.includes(languageOf(canonical)) ? { tag: canonical } : undefined;
}

/** Reads a file of messages by key. Its language is its `locale` key, else its name, as in `nl.json`. */
export function readLocale(diskPath: string, file: SettingsFile): Locale {
  const { value, place } = parseJson(readSettingsText(diskPath, file), file);
  const refuse = (keys: string[], problem: string): never => {
    throw new EmbedacodeError(file.code, `${place(...keys)}: ${problem}.`, {
      remedy: 'Start from a copy of templates/locales/en.json in the package.',
    });
  };
  if (typeof value !== 'object' || !value || Array.isArray(value)) return refuse([], 'expected an object');
  const { locale, ...given } = value as Record<string, unknown>;
  const tag =
    locale === undefined
      ? (canonicalTag(/^[a-z]{2}(?:[-_]\w+)?(?=\.)/.exec(basename(diskPath))?.[0]) ?? 'en')
      : (canonicalTag(locale) ?? refuse(['locale'], 'expected a language tag, such as "nl"'));
  const messages: Record<string, unknown> = {};
  for (const [key, message] of Object.entries(given)) {
    if (!Object.hasOwn(ENGLISH, key)) {
      const hint = didYouMean(key, Object.keys(ENGLISH));
      file.warn({ code: 'unknown-key', message: `${place(key)}: unknown message "${key}".${hint}` });
    } else if (isMessage(message)) messages[key] = message;
    else refuse([key], 'expected a string, or plural forms such as "one" and "other"');
  }
  return { tag, messages };
}

/** For the text that is written at build time, when the reader's language is not yet known. */
export function buildTimeTranslator({ tag, messages }: Locale = { tag: 'en' }): Translate {
  const language = languageOf(tag);
  const builtIn = LOCALES.includes(language) ? readAsset(`templates/locales/${language}.json`) : '{}';
  return translator(tag, { ...(JSON.parse(builtIn) as Messages), ...messages });
}

function isMessage(value: unknown): boolean {
  if (typeof value !== 'object' || !value) return typeof value === 'string';
  return 'other' in value && Object.values(value).every((form) => typeof form === 'string');
}

function canonicalTag(tag: unknown): string | undefined {
  try {
    return typeof tag === 'string' ? Intl.getCanonicalLocales(tag.replaceAll('_', '-'))[0] : undefined;
  } catch {
    return undefined;
  }
}
