import { html, nothing, type TemplateResult } from 'lit/html.js';
import { directionOf } from '../../format/messages.js';
import type { App } from '../app.js';
import { icon } from '../icons.js';
import { button } from './button.js';
import { searchResults } from './search-results.js';

const WIDTH = { least: 180, usual: 280, most: 640, step: 20 };
const SWITCHES = { matchCase: 'Aa', wholeWord: 'ab', regex: '.*' } as const;

export function isSidebarShown({ size, choices }: App): boolean {
  return size === 'narrow' ? choices.showsDrawer : choices.showsSidebar;
}

export function showSidebar(app: App): void {
  app.choose(app.size === 'narrow' ? { showsDrawer: true } : { showsSidebar: true });
}

export function focusSidebar(app: App, selector: string, value?: string): void {
  showSidebar(app);
  const input = app.find<HTMLInputElement>(selector);
  input?.focus();
  if (value === undefined) input?.select();
  else setFields(app, { filter: value });
}

/** The two fields share the room below them, so typing in one clears the other. */
export function setFields(app: App, { filter = '', query = '' }): void {
  app.tree.setFilter(filter);
  app.search.text = query;
  app.search.restart();
  app.update();
}

export function sidebar(app: App): TemplateResult {
  const { t, tree, search, isPage } = app;
  const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;
  const onKey = (event: KeyboardEvent): void => {
    const first = app.find(search.text ? '.ec-hit' : '[role=treeitem][tabindex="0"]');
    if (event.isComposing) return;
    if (event.key === 'ArrowDown') first?.focus();
    else if (event.key === 'Enter' && search.text) first?.click();
    else if (event.key === 'Enter') void tree.openBestMatch();
    else if (event.key === 'Escape' && valueOf(event)) setFields(app, {});
    else if (event.key === 'Escape' && app.size !== 'narrow' && !app.actions.isFullscreen) app.focusCode();
    else return;
    event.preventDefault();
  };
  const field = (
    className: string,
    label: string,
    value: string,
    onInput: (value: string) => void,
  ): TemplateResult =>
    html`<input
      class=${className}
      type="text"
      aria-label=${label}
      placeholder=${label}
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      .value=${value}
      @input=${(event: Event) => onInput(valueOf(event))}
      @keydown=${onKey}
    />`;
  const switches = Object.entries(SWITCHES).map(([name, glyph]) => {
    const key = name as keyof typeof SWITCHES;
    const toggle = (): void => {
      search.switches[key] = !search.switches[key];
      setFields(app, { filter: tree.filter, query: search.text });
    };
    return button(t(key), toggle, { glyph, isPressed: search.switches[key] });
  });
  const isShown = isSidebarShown(app);

  return html`<div
      class="ec-sidebar"
      part="sidebar"
      role=${isPage ? 'navigation' : 'group'}
      aria-label=${t('files')}
      ?hidden=${!isShown}
    >
      <div class="ec-field">
        ${icon('file')}${field('ec-filter', t('goToFile'), tree.filter, (filter) => setFields(app, { filter }))}<kbd
          aria-hidden="true"
          >t</kbd
        >
      </div>
      <div class="ec-field ec-search">
        ${icon('search')}${field('ec-query', t('search'), search.text, (query) => setFields(app, { query }))}${switches}
      </div>
      ${search.text ? searchResults(app) : nothing}
      <div class="ec-list" ?hidden=${search.text !== ''}>${tree.element}</div>
      ${search.text ? nothing : html`<p class="ec-status" role="status">${tree.status}</p>`}
      ${app.size === 'narrow' ? nothing : resizer(app)}
    </div>
    ${app.isCovered ? html`<div class="ec-scrim" @click=${() => app.choose({ showsDrawer: false })}></div>` : nothing}`;
}

function resizer(app: App): TemplateResult {
  const sign = directionOf(app.locale.tag) === 'rtl' ? -1 : 1;
  const currentWidth = (): number => app.find('.ec-sidebar')?.offsetWidth ?? WIDTH.usual;
  const resize = (width: number): void =>
    app.choose({ sidebarWidth: Math.round(Math.max(WIDTH.least, Math.min(WIDTH.most, width))) });
  const onPointerDown = (down: PointerEvent): void => {
    const handle = down.target as HTMLElement;
    const startWidth = currentWidth();
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = ({ clientX }) => resize(startWidth + (clientX - down.clientX) * sign);
    handle.onlostpointercapture = () => (handle.onpointermove = null);
  };
  const onKey = (event: KeyboardEvent): void => {
    const change = {
      ArrowRight: WIDTH.step * sign,
      ArrowLeft: -WIDTH.step * sign,
      Home: -Infinity,
      End: Infinity,
    }[event.key];
    if (change === undefined) return;
    event.preventDefault();
    resize(currentWidth() + change);
  };
  return html`<div
    class="ec-resizer"
    role="separator"
    tabindex="0"
    aria-orientation="vertical"
    aria-label=${app.t('resizeSidebar')}
    aria-valuemin=${WIDTH.least}
    aria-valuemax=${WIDTH.most}
    aria-valuenow=${app.choices.sidebarWidth ?? WIDTH.usual}
    @pointerdown=${onPointerDown}
    @keydown=${onKey}
  ></div>`;
}
