import type { Theme } from '../../format/snapshot/payload.js';
import { remember, storage } from './storage.js';

/** The key of the stored choice, and the event by which a viewer tells the others on its page. */
const NAME = 'embedacode-theme';
/** Says that `theme` is our own doing. A page that the browser saves, or a cloned element, keeps both attributes. */
const OWN_THEME = 'data-own-theme';

/** Keeps the element's `theme` attribute: the host's choice, else the reader's, the author's or the system's. */
export function followTheme(
  host: HTMLElement,
  authorsChoice: Theme,
  onChange: (isDark: boolean) => void,
  signal: AbortSignal,
): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const given = host.getAttribute('theme');
  let hostsChoice = given === host.getAttribute(OWN_THEME) ? null : given;
  let readersChoice = storage()?.getItem(NAME);
  const settle = (): void => {
    const fixed = [hostsChoice, readersChoice, authorsChoice].find(
      (each) => each === 'light' || each === 'dark',
    );
    const theme = fixed ?? (system.matches ? 'dark' : 'light');
    host.setAttribute('theme', theme);
    host.setAttribute(OWN_THEME, theme === hostsChoice ? '' : theme);
    // The observer must not take our own write for the host's choice.
    observer.takeRecords();
    if (host.hasAttribute('data-page')) document.documentElement.dataset.theme = theme;
    onChange(theme === 'dark');
  };
  const observer = new MutationObserver(() => {
    hostsChoice = host.getAttribute('theme');
    settle();
  });
  const onToggle = (event: Event): void => {
    const { toggled, theme } = (event as CustomEvent<{ toggled: HTMLElement; theme: string }>).detail;
    if (toggled === host) hostsChoice = null;
    readersChoice = theme;
    settle();
  };
  const onToggleInOtherWindow = ({ key, newValue }: StorageEvent): void => {
    if (key !== NAME) return;
    readersChoice = newValue;
    settle();
  };
  observer.observe(host, { attributeFilter: ['theme'] });
  system.addEventListener('change', settle, { signal });
  addEventListener(NAME, onToggle, { signal });
  addEventListener('storage', onToggleInOtherWindow, { signal });
  signal.addEventListener('abort', () => {
    observer.disconnect();
    // Whatever the attribute says when the next viewer starts is then the host's choice.
    if (hostsChoice === null) host.removeAttribute('theme');
    host.removeAttribute(OWN_THEME);
  });
  settle();
}

export function toggleTheme(host: HTMLElement): void {
  const theme = host.getAttribute('theme') === 'dark' ? 'light' : 'dark';
  remember(NAME, theme);
  dispatchEvent(new CustomEvent(NAME, { detail: { toggled: host, theme } }));
}
