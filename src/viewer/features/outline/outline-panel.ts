import { guard } from 'lit/directives/guard.js';
import { html, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../../format/base/messages.js';
import { revealInvisible } from '../../../format/text/styled-text.js';
import { create } from '../../browser/create.js';
import type { OutlineEntry } from '../../contract.js';
import { button } from '../../draw/button.js';
import { placeLink, type Links } from '../../draw/links.js';
import { moveThroughLinks } from './move-through-links.js';
import type { OutlineState } from './outline-state.js';

interface OutlinePanel extends Pick<OutlineState, 'entries' | 'current'> {
  t: Translate;
  links: Links;
  path?: string;
  close(): void;
}

const lists = new WeakMap<readonly OutlineEntry[], HTMLElement>();

export function outlinePanel(panel: OutlinePanel): TemplateResult {
  const { t, entries, current } = panel;
  const list = lists.get(entries) ?? drawList(panel);
  lists.set(entries, list);
  return html`<div class="ec-outline">
    <div class="ec-outline-head">
      <b>${t('outline')}</b>${button(t('close'), panel.close, { icon: 'close' })}
    </div>
    ${guard([list, current], () => markCurrent(list, current))}
  </div>`;
}

/** It is built by hand, since a file can have thousands of definitions. */
function drawList({ t, links, path, entries }: OutlinePanel): HTMLElement {
  const list = create('ul', '', { 'aria-label': t('outline') });
  for (const { label, depth, target, kind = '' } of entries) {
    const place = 'line' in target ? { lines: [target.line, target.line] as [number, number] } : target;
    const link = placeLink(links, { file: path, ...place });
    link.append(create('bdi', '', {}, revealInvisible(label)));
    link.title = label;
    if (kind) link.dataset.kind = kind;
    link.style.setProperty('--_level', String(depth));
    list.append(create('li', '', {}, link));
  }
  list.onkeydown = moveThroughLinks;
  return list;
}

/** It avoids scrollIntoView, which would also scroll the host page of an embed. */
function markCurrent(list: HTMLElement, current: number): HTMLElement {
  list.querySelector('[aria-current]')?.removeAttribute('aria-current');
  const item = list.children[current] as HTMLElement | undefined;
  item?.firstElementChild?.setAttribute('aria-current', 'location');
  // The list may not be in the document yet.
  queueMicrotask(() => {
    const top = (item?.offsetTop ?? 0) - list.scrollTop;
    if (item && (top < 0 || top + item.offsetHeight > list.clientHeight))
      list.scrollTop = item.offsetTop - list.clientHeight / 3;
  });
  return list;
}
