import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../format/base/messages.js';
import { button } from '../draw/button.js';
import { icon } from '../draw/icons.js';
import type { Actions } from '../state/actions.js';
import type { Finder } from '../state/state.js';
import { resizer } from './resizer.js';

const SWITCHES = [
  ['matchCase', 'Aa'],
  ['wholeWord', 'ab'],
  ['regex', '.*'],
] as const;

/** What stands over the fields, between them and the tree, and under the tree. */
export type SidebarExtras = Record<'top' | 'overTree' | 'bottom', unknown>;

interface SidebarPanel {
  t: Translate;
  direction: 'ltr' | 'rtl';
  isPage: boolean;
  isShown: boolean;
  isDrawer: boolean;
  width?: number;
  finder: Finder;
  tree: { element: HTMLElement; status: string };
  /** Shown in place of the tree. */
  results?: TemplateResult;
  extras: SidebarExtras;
  actions: Pick<Actions, 'choose' | 'setFields' | 'toggleSwitch' | 'filterPaths'>;
  openBestMatch(): unknown;
  searchSelection(): void;
  /** What Escape does in an empty field. */
  leaveField?(): void;
}

export function sidebar(panel: SidebarPanel): TemplateResult {
  const { t, direction, isShown, isDrawer, width, finder, tree, results, actions } = panel;
  const switches = SWITCHES.map(([name, glyph]) =>
    button(t(name), () => actions.toggleSwitch(name), { glyph, isPressed: finder.switches[name] }),
  );
  const onResize = (sidebarWidth: number): void => actions.choose({ sidebarWidth });
  return html`<div
      class="ec-sidebar"
      part="sidebar"
      role=${panel.isPage ? 'navigation' : 'group'}
      aria-label=${t('files')}
      ?hidden=${!isShown}
    >
      ${panel.extras.top}
      <div class="ec-field">
        ${icon('file')}${field(panel, 'filter', t('goToFile'))}<kbd aria-hidden="true">t</kbd>
      </div>
      <div class="ec-field ec-search">${icon('search')}${field(panel, 'query', t('search'))}${switches}</div>
      ${finder.query ? html`<div class="ec-field">${icon('folder')}${field(panel, 'paths', t('filterByPath'))}</div>` : nothing}
      ${results ?? panel.extras.overTree}
      <div class="ec-list" ?hidden=${results !== undefined}>${tree.element}</div>
      ${results ? nothing : html`<p class="ec-status" role="status">${tree.status}</p>`}
      ${panel.extras.bottom}
      ${isDrawer ? nothing : resizer({ label: t('resizeSidebar'), direction, width, onResize })}
    </div>
    ${isDrawer && isShown ? html`<div class="ec-scrim" @click=${() => actions.choose({ showsDrawer: false })}></div>` : nothing}`;
}

function field(panel: SidebarPanel, name: 'filter' | 'query' | 'paths', label: string): TemplateResult {
  const { finder, results, actions, leaveField } = panel;
  const setText = (text: string): void =>
    name === 'paths' ? actions.filterPaths(text) : actions.setFields({ [name]: text });
  const onInput = ({ target }: Event): void => setText((target as HTMLInputElement).value);
  const onKey = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    const holder = (event.target as Element).closest('.ec-sidebar');
    const first = holder?.querySelector<HTMLElement>(results ? '.ec-hit' : '[role=treeitem][tabindex="0"]');
    if (event.key === 'ArrowDown') first?.focus();
    else if (event.key === 'Enter' && results) openFirstHit(event.target as Element);
    else if (event.key === 'Enter') panel.openBestMatch();
    else if (event.key === 'Escape' && finder[name]) setText('');
    else if (event.key === 'Escape' && leaveField) leaveField();
    else return;
    event.preventDefault();
  };
  return html`<input
    class="ec-${name}"
    type="text"
    aria-label=${label}
    placeholder=${label}
    title=${name === 'paths' ? 'src *.java !test' : nothing}
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    .value=${finder[name]}
    @pointerdown=${name === 'query' && !finder.query ? panel.searchSelection : nothing}
    @input=${onInput}
    @keydown=${onKey}
  />`;
}

/** Results may still be on their way. Then the first is opened when it comes, unless the reader has moved on. */
function openFirstHit(field: Element): void {
  const holder = field.closest('.ec-sidebar') as Element;
  const stop = (): void => observer.disconnect();
  const open = (): void => {
    const first = holder.querySelector<HTMLElement>('.ec-hit');
    if (first) stop();
    first?.click();
  };
  const observer = new MutationObserver(open);
  observer.observe(holder, { childList: true, subtree: true });
  for (const type of ['keydown', 'input', 'blur']) field.addEventListener(type, stop, { once: true });
  open();
}
