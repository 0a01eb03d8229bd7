import { html, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../format/base/messages.js';
import { revealInvisible } from '../../format/text/styled-text.js';
import { baseName } from '../../format/base/tree-path.js';
import type { Links } from '../draw/links.js';

interface Tabs {
  t: Translate;
  links: Links;
  paths: string[];
  openPath: string;
}

/** A tab for each file. Names that repeat are shown as whole paths. */
export function tabs({ t, links, paths, openPath }: Tabs): TemplateResult | undefined {
  if (paths.length === 0) return undefined;
  const names = paths.map(baseName);
  const current = paths.indexOf(openPath);
  const tab = (path: string, position: number): TemplateResult => {
    const name = baseName(path);
    const isUnique = names.indexOf(name) === names.lastIndexOf(name);
    return html`<button
      role="tab"
      title=${path}
      aria-selected=${position === current}
      tabindex=${position === Math.max(0, current) ? 0 : -1}
      @click=${links.follow({ file: path })}
    >
      ${revealInvisible(isUnique ? name : path)}
    </button>`;
  };
  return html`<div
    class="ec-tabs"
    part="tabs"
    role="tablist"
    aria-label=${t('readingOrder')}
    @keydown=${onKey}
  >
    ${paths.map(tab)}
  </div>`;
}

function onKey(event: KeyboardEvent): void {
  const all = [...(event.currentTarget as HTMLElement).children] as HTMLElement[];
  const at = all.indexOf(event.target as HTMLElement);
  const forward = getComputedStyle(event.target as Element).direction === 'rtl' ? -1 : 1;
  const wanted = { ArrowRight: at + forward, ArrowLeft: at - forward, Home: 0, End: -1 }[event.key];
  if (wanted === undefined) return;
  event.preventDefault();
  const tab = all.at(wanted % all.length);
  tab?.focus();
  tab?.click();
}

/** It avoids scrollIntoView, which would also scroll the host page of an embed. */
export function revealTab(tab: HTMLElement | null): void {
  const list = tab?.parentElement;
  if (!tab || !list) return;
  const [inner, outer] = [tab.getBoundingClientRect(), list.getBoundingClientRect()];
  list.scrollLeft += Math.min(inner.left - outer.left, Math.max(0, inner.right - outer.right));
}
