import type { Source } from '../../format/snapshot/source.js';
import type { Viewer } from '../contract.js';
import type { Locale } from '../locale.js';
import type { Place } from '../state/place.js';
import type { Choices } from '../state/state.js';
import type { Arrival } from './navigator.js';
import { startViewer } from './start-viewer.js';

/** What a viewer hands on to the one that replaces it. */
interface Handover {
  arrival: Arrival;
  choices: Choices;
}

/** Holds the one viewer of an element, and ends it when another takes its place or the element is removed. */
export class ViewerSlot {
  /** Absent until the first file is drawn. */
  viewer?: Viewer;
  readonly #root: ShadowRoot;
  #lifetime?: AbortController;
  #starting?: Promise<void>;
  #baseStyles?: CSSStyleSheet[];
  /** Set while the element is out of the document. */
  #resume?: () => Promise<void>;
  #locale?: Locale;

  constructor(root: ShadowRoot) {
    this.#root = root;
  }

  /** Shows a source in place of any other, and resolves once its first file is drawn. */
  show(source: Source, locale: Locale, handover?: Handover): Promise<void> {
    this.clear();
    const { signal } = (this.#lifetime = new AbortController());
    this.#locale = locale;
    this.#root.adoptedStyleSheets = this.#baseStyles ??= [...this.#root.adoptedStyleSheets];
    const restart = (next: Source, place?: Place): Promise<void> =>
      this.show(next, locale, this.#handover(place));
    const lifetime = { signal, restart, choices: handover?.choices };
    this.#starting = startViewer(this.#root, source, locale, lifetime, handover?.arrival).then((viewer) => {
      if (signal.aborted) return;
      this.viewer = viewer;
      if (!this.#root.host.isConnected) this.#suspend();
    });
    return this.#starting;
  }

  /** The viewer, once any start in progress has ended. */
  async current(): Promise<Viewer | undefined> {
    await this.#starting;
    return this.viewer;
  }

  /** Ends the viewer. What it drew stays until something else is drawn. */
  clear(): void {
    this.#lifetime?.abort();
    this.#resume = undefined;
  }

  /** Listeners on the window would keep a removed element alive. One that was only moved keeps its viewer. */
  setConnected(isConnected: boolean): void {
    if (isConnected) void this.#resume?.();
    else
      queueMicrotask(() => {
        if (!this.#root.host.isConnected) this.#suspend();
      });
  }

  #suspend(): void {
    const { viewer } = this;
    const locale = this.#locale;
    if (!viewer || !locale || viewer.signal.aborted) return;
    const handover = this.#handover(viewer.store.state.place);
    this.clear();
    this.#resume = () => this.show(viewer.source, locale, handover);
  }

  /** With no `place`, the next viewer starts just where this one is scrolled to. */
  #handover(place?: Place): Handover | undefined {
    const { viewer } = this;
    if (!viewer) return undefined;
    const { state } = viewer.store;
    const arrival = place ? { place } : { place: state.place, bookmark: viewer.bookmark() };
    return { arrival, choices: state.choices };
  }
}
