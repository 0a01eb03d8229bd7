import type { Theme } from '../../format/payload.js';
import { remember, storage } from './storage.js';

const STORAGE_KEY = 'embedacode-theme';

/** Keeps the element's `theme` attribute: the host's choice, else the reader's, the author's or the system's. */
export function followTheme(
  host: HTMLElement,
  authorsChoice: Theme,
  onChange: (isDark: boolean) => void,
  signal: AbortSignal,
): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  let hostsChoice = host.getAttribute('theme');
  const settle = (): void => {
    const choices = [hostsChoice, storage()?.getItem(STORAGE_KEY), authorsChoice];
    const fixed = choices.find((value) => value === 'light' || value === 'dark');
    const theme = fixed ?? (system.matches ? 'dark' : 'light');
    host.setAttribute('theme', theme);
    // The observer must not take our own write for the host's choice.
    observer.takeRecords();
    if (host.hasAttribute('data-page')) document.documentElement.dataset.theme = theme;
    onChange(theme === 'dark');
  };
  const observer = new MutationObserver(() => {
    hostsChoice = host.getAttribute('theme');
    settle();
  });
  observer.observe(host, { attributeFilter: ['theme'] });
  system.addEventListener('change', settle, { signal });
  signal.addEventListener('abort', () => {
    observer.disconnect();
    // The next viewer must not take our own value for the host's choice.
    if (hostsChoice === null) host.removeAttribute('theme');
  });
  settle();
}

export function toggleTheme(host: HTMLElement): void {
  const theme = host.getAttribute('theme') === 'dark' ? 'light' : 'dark';
  remember(STORAGE_KEY, theme);
  host.setAttribute('theme', theme);
}
