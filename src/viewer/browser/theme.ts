import type { Theme } from '../../format/payload.js';
import { remember, storage } from './storage.js';

const STORAGE_KEY = 'embedacode-theme';

/** Keeps the element's `theme` attribute: the host's choice, else the reader's, the author's or the system's. */
export class ThemeSwitch {
  readonly #host: HTMLElement;
  readonly #system = matchMedia('(prefers-color-scheme: dark)');

  constructor(host: HTMLElement, authorsChoice: Theme, onChange: () => void) {
    this.#host = host;
    let asked = host.getAttribute('theme');
    const settle = (): void => {
      const chosen = [asked, storage()?.getItem(STORAGE_KEY), authorsChoice];
      const fixed = chosen.find((value) => value === 'light' || value === 'dark');
      const theme = fixed ?? (this.#system.matches ? 'dark' : 'light');
      host.setAttribute('theme', theme);
      // Our own write is nobody's choice. Any other is one, even of the value that was there.
      observer.takeRecords();
      if (host.hasAttribute('data-page')) document.documentElement.dataset.theme = theme;
      onChange();
    };
    const observer = new MutationObserver(() => {
      asked = host.getAttribute('theme');
      settle();
    });
    observer.observe(host, { attributeFilter: ['theme'] });
    this.#system.addEventListener('change', settle);
    settle();
  }

  get isDark(): boolean {
    return this.#host.getAttribute('theme') === 'dark';
  }

  toggle(): void {
    const theme = this.isDark ? 'light' : 'dark';
    remember(STORAGE_KEY, theme);
    this.#host.setAttribute('theme', theme);
  }
}
