import { revealInvisible } from '../../format/text/styled-text.js';

/**
 * Makes text safe inside an element or a double-quoted attribute. Quotes are escaped in text too, so that
 * no source can pose as the attributes that `extract` looks for.
 */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&#34;' };

/** Escaped, and with each invisible character spelled out. */
export function visibleHtml(text: string): string {
  return escapeHtml(revealInvisible(text));
}

/** Writes escaped markup in ASCII. */
export function toAscii(html: string): string {
  return html.replace(/\P{ASCII}/gu, characterReference);
}

/** Puts escaped markup on one line of ASCII, without the braces that site generators read as their own. */
export function toAsciiLine(html: string): string {
  return html.replace(/[^ -z|~]/gu, characterReference);
}

function characterReference(character: string): string {
  return `&#${character.codePointAt(0)};`;
}
