import english from '../../../templates/locales/en.json';
import { formatNumber } from './format-number.js';

/** A text with `{name}` placeholders, or one such text for each plural category of `{count}`. */
export type Message = string | Partial<Record<Intl.LDMLPluralRule, string>>;
export type MessageKey = keyof typeof english;
export type Messages = Record<MessageKey, Message>;

export interface Translate {
  (key: MessageKey, values?: Record<string, string | number>): string;
  number(value: number): string;
}

export const ENGLISH: Messages = english;

/** Each has a file in templates/locales. */
export const LOCALES: readonly string[] = ['en', 'de', 'es', 'fr', 'pt', 'ja', 'zh', 'ar'];

/** `pt` for `pt-BR`. */
export function languageOf(tag: string): string {
  return tag.toLowerCase().replace(/[-_].*/, '');
}

export function directionOf(tag: string): 'ltr' | 'rtl' {
  return ['ar', 'fa', 'he', 'ur'].includes(languageOf(tag)) ? 'rtl' : 'ltr';
}

/** English stands in for any message that is missing. */
export function translator(tag: string, messages: Partial<Messages> = {}): Translate {
  let numbers: Intl.NumberFormat | undefined;
  let plurals: Intl.PluralRules | undefined;
  // The first use of Intl costs a tenth of the time that a page takes to open, and English is simple.
  const isPlainEnglish = /^en(?:-US|-GB)?$/.test(tag);
  const number = (value: number): string =>
    isPlainEnglish ? formatNumber(value) : (numbers ??= new Intl.NumberFormat(tag)).format(value);
  const category = (count: number): Intl.LDMLPluralRule =>
    isPlainEnglish ? (count === 1 ? 'one' : 'other') : (plurals ??= new Intl.PluralRules(tag)).select(count);
  const translate = (key: MessageKey, values: Record<string, string | number> = {}): string => {
    let message = messages[key] ?? ENGLISH[key];
    if (typeof message !== 'string') message = message[category(Number(values.count))] ?? message.other ?? '';
    return message.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
      const value = values[name] ?? placeholder;
      return typeof value === 'number' ? number(value) : value;
    });
  };
  return Object.assign(translate, { number });
}
