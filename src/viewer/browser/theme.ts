import type { Theme } from '../../format/payload.js';
import { remember, storage } from './storage.js';

const STORAGE_KEY = 'embedacode-theme';

/** Keeps the element's `theme` attribute: the host's choice, else the reader's, the author's or the system's. */
export class ThemeSwitch {
  readonly #host: HTMLElement;
  readonly #system = matchMedia('(prefers-color-scheme: dark)');
  /** What we last set while nobody had chosen. Any other value of the attribute is a choice. */
  #followed?: string;

  constructor(host: HTMLElement, authorsChoice: Theme, onChange: () => void) {
    this.#host = host;
    const settle = (): void => {
      const current = host.getAttribute('theme');
      const chosen = [
        current === this.#followed ? null : current,
        storage()?.getItem(STORAGE_KEY),
        authorsChoice,
      ];
      const fixed = chosen.find((value) => value === 'light' || value === 'dark');
      const theme = fixed ?? (this.#system.matches ? 'dark' : 'light');
      this.#followed = fixed ? undefined : theme;
      if (theme !== current) host.setAttribute('theme', theme);
      if (host.hasAttribute('data-page')) document.documentElement.dataset.theme = theme;
    };
    settle();
    this.#system.addEventListener('change', settle);
    new MutationObserver(() => {
      settle();
      onChange();
    }).observe(host, { attributeFilter: ['theme'] });
  }

  get isDark(): boolean {
    return this.#host.getAttribute('theme') === 'dark';
  }

  toggle(): void {
    const theme = this.isDark ? 'light' : 'dark';
    remember(STORAGE_KEY, theme);
    this.#followed = undefined;
    this.#host.setAttribute('theme', theme);
  }
}
