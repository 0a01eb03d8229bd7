import { html, render } from 'lit/html.js';
import { directionOf, type Translate } from '../../format/base/messages.js';
import { ifSlow } from '../../viewer/app/if-slow.js';
import { openPath } from '../../viewer/app/open-path.js';
import { ViewerSlot } from '../../viewer/app/viewer-slot.js';
import { adoptStyles, snapshotStyles } from '../../viewer/browser/styles.js';
import { followTheme } from '../../viewer/browser/theme.js';
import type { Viewer } from '../../viewer/contract.js';
import type { Mounted } from '../../viewer/define-element.js';
import { makeLocale, type Locale } from '../../viewer/locale.js';
import viewerCss from '../../viewer/styles/index.css';
import { configJson } from '../config/config-json.js';
import { readConfig, type Settings } from '../config/read-config.js';
import { openLiveSource, paletteOf } from '../load/open-live-source.js';
import { failureMessage } from '../panels/failure-message.js';
import { loadDisplays } from '../panels/load-displays.js';
import liveCss from '../panels/live.css';
import { warn } from '../warn.js';
import { loadLocale } from './load-locale.js';

const elements = new WeakMap<HTMLElement, LiveElement>();

export function liveElementOf(host: HTMLElement): LiveElement {
  let element = elements.get(host);
  if (!element) elements.set(host, (element = new LiveElement(host)));
  return element;
}

/** Holds the config of one `<embeda-code>`, and shows it once it has been given the shadow root. */
class LiveElement implements Mounted {
  /** Set as soon as a viewer starts, so that a slow first file does not hold up `open`. */
  viewer?: Viewer;
  readonly #host: HTMLElement;
  #screen?: { root: ShadowRoot; slot: ViewerSlot };
  #config: unknown;
  /** The config on show, unless loading it failed. */
  #shownJson?: string;
  /** Aborted when another load replaces this one. */
  #load?: AbortController;
  #loading?: Promise<void>;
  /** Ends the message that stands in for the viewer. */
  #message?: AbortController;

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  get isMounted(): boolean {
    return this.#screen !== undefined;
  }

  get config(): unknown {
    return this.#config;
  }

  set config(config: unknown) {
    this.#config = config;
    this.#update();
  }

  get file(): string | undefined {
    return this.viewer?.store.state.place.file;
  }

  mount(root: ShadowRoot): this {
    this.#screen = { root, slot: new ViewerSlot(root) };
    adoptStyles(root, viewerCss + liveCss + snapshotStyles({ palette: paletteOf() }));
    // A framework may add or change the attribute, or the child that holds the JSON, at any time.
    const changes = { childList: true, subtree: true, characterData: true, attributeFilter: ['config'] };
    new MutationObserver(() => this.#config ?? this.#update()).observe(this.#host, changes);
    this.#update();
    return this;
  }

  open(path: string, lines?: string | number): Promise<void> {
    return openPath(path, lines, async () => {
      for (let loading; loading !== this.#loading;) await (loading = this.#loading);
      return this.viewer;
    });
  }

  setConnected(isConnected: boolean): void {
    this.#screen?.slot.setConnected(isConnected);
  }

  /** Loads the same config again. */
  retry(): void {
    const hadFocus = Boolean(this.#screen?.root.activeElement);
    this.#update();
    if (hadFocus) void this.#refocus();
  }

  #update(): void {
    if (!this.#screen) return;
    let json: string | undefined;
    let failure: unknown;
    try {
      json = configJson(this.#host, this.#config);
    } catch (error) {
      failure = error;
    }
    // React makes a new object at each render, which must not cost the reader their place.
    if (json !== undefined && json === this.#shownJson) return;
    this.#shownJson = json;
    this.#load?.abort();
    this.#screen.slot.clear();
    this.viewer = undefined;
    const { signal } = (this.#load = new AbortController());
    const replaced = new Promise<void>((resolve) => signal.addEventListener('abort', () => resolve()));
    this.#loading = Promise.race([this.#show(json, failure, signal), replaced]);
  }

  async #show(json: string | undefined, failure: unknown, signal: AbortSignal): Promise<void> {
    let locale = makeLocale('en');
    let settings: Settings | undefined;
    const say = (content: unknown): void => {
      if (!signal.aborted) this.#showAlone(content, locale, settings);
    };
    const sayLoading = (): void => say(html`<p class="ec-message" role="status">${locale.t('loading')}</p>`);
    try {
      if (failure) throw failure;
      if (json === undefined) return say('');
      settings = readConfig(json, warn);
      locale = await ifSlow(loadLocale(settings.locale), sayLoading);
      const source = await ifSlow(openLiveSource(settings, locale.t, signal), sayLoading);
      await ifSlow(loadDisplays(source.index.files), sayLoading);
      if (signal.aborted) return;
      if (source.project.failure) this.#shownJson = undefined;
      this.#message?.abort();
      const t = source.index.stages[0]?.source.commit ? locale.t : withoutPermalinks(locale.t);
      void this.#screen?.slot.show(source, { ...locale, t });
    } catch (error) {
      if (signal.aborted) return;
      this.#shownJson = undefined;
      if (!settings) locale = await loadLocale();
      const page = settings?.repository?.page;
      say(failureMessage({ t: locale.t, language: locale.tag, error, page, retry: () => this.retry() }));
    }
  }

  #showAlone(content: unknown, { tag }: Locale, settings?: Settings): void {
    if (!this.#screen) return;
    this.#message?.abort();
    this.#message = new AbortController();
    followTheme(this.#host, settings?.theme ?? 'auto', () => {}, this.#message.signal);
    render(
      html`<div class="ec-app ec-live-alone" part="frame" lang=${tag} dir=${directionOf(tag)}>
        ${content}
      </div>`,
      this.#screen.root,
    );
  }

  /** The button that was pressed has gone. */
  async #refocus(): Promise<void> {
    await this.#loading;
    await this.#screen?.slot.current();
    const next = this.#screen?.root.querySelector<HTMLElement>(
      '.ec-live-bar button, .ec-live-failure button, .ec-scroll',
    );
    if (document.activeElement === document.body) next?.focus({ preventScroll: true });
  }
}

/** A link to a file on a branch is no permalink. */
function withoutPermalinks(t: Translate): Translate {
  const translate = (...[key, values]: Parameters<Translate>): string =>
    key === 'permalink' ? 'GitHub' : t(key, values);
  return Object.assign(translate, { number: t.number });
}
