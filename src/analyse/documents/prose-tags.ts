import { TAG_BY_NAME } from './allow-list.js';

/** A tag, a comment or a declaration. The groups are the name of a tag and what follows it. */
const MARKUP = /<!--|<[!?]|<\/?([a-z][\w-]*)(?=[\s/>])([^<>]*)/gi;

/** Besides those of the allow-list, these tags have an effect on what is shown. */
const OTHER_NAMES = new Set('audio big col colgroup font picture source track video wbr'.split(' '));

/**
 * Whether an author's prose holds any HTML. A description speaks of code, so `Promise<User>` and
 * "wraps it in a <div>" are text there, although GitHub would take both for tags.
 */
export function holdsHtml(prose: string): boolean {
  return [...prose.matchAll(MARKUP)].some(([markup, name, rest]) => isHtml(markup, name, rest, prose));
}

/** Escapes each tag that is meant as text, in a piece of raw HTML of this prose. */
export function escapeTextTags(html: string, prose: string): string {
  return html.replace(MARKUP, (markup, name?: string, rest?: string) =>
    isHtml(markup, name, rest, prose) ? markup : `&lt;${markup.slice(1)}`,
  );
}

function isHtml(markup: string, name: string | undefined, rest = '', prose: string): boolean {
  if (name === undefined) return markup === '<!--';
  const lowerName = name.toLowerCase();
  // `<Table>` is a type or a component.
  if (name !== lowerName && name !== name.toUpperCase()) return false;
  if (/^m[a-z]+$|^semantics$|^annotation$/.test(name) && prose.includes('</math>')) return true;
  if (!TAG_BY_NAME.has(lowerName) && !OTHER_NAMES.has(lowerName)) return false;
  if (/^(?:br|hr|wbr)$/.test(lowerName) || rest.includes('=')) return true;
  // The items of a list or a table need no end tag.
  if (/^(?:li|d[dt]|t[dhr])$/.test(lowerName) && /<\/(?:[dou]l|table)>/i.test(prose)) return true;
  return new RegExp(`<${name}[\\s>]`).test(prose) && prose.includes(`</${name}>`);
}
