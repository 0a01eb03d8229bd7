import type { Theme } from '../../../format/snapshot/payload.js';
import { safeDeclarations } from '../../../format/documents/safe-style.js';

/** The page's policy forbids the `style` attribute, so each style of a formula or a notebook becomes a class. */
export class StyleClasses {
  readonly #names = new Map<string, string>();

  /** Undefined for no style. */
  classesOf(style = ''): string | undefined {
    const safe = safeDeclarations(style);
    if (safe.length === 0) return undefined;
    // Like an inline style, it must win over any rule.
    const declared = safe.map(([name, value]) => `${name}:${value}!important`).join(';');
    const name = this.#names.get(declared) ?? `s${this.#names.size}`;
    this.#names.set(declared, name);
    return safe.some(([property]) => property === '--_ink') ? `${name} ink` : name;
  }

  css(): string {
    return [...this.#names].map(([declared, name]) => `.${name}{${declared}}`).join('');
  }
}

/** The media query under which a page with this theme is dark. */
export function darkQuery(theme: Theme): string {
  return { auto: 'screen and (prefers-color-scheme:dark)', dark: 'screen', light: 'not all' }[theme];
}
