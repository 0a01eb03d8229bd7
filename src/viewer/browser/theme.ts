import type { Theme } from '../../format/snapshot/payload.js';
import { remember, storage } from './storage.js';

/** The key of the stored choice, and the event by which a viewer tells the others on its page. */
const NAME = 'embedacode-theme';
/** Says that `theme` is our own doing. A page that the browser saves, or a cloned element, keeps both attributes. */
const OWN_THEME = 'data-own-theme';

/** Keeps the element's `theme` attribute: the host's choice, else the reader's, the author's, the page's or the system's. */
export function followTheme(
  host: HTMLElement,
  authorsChoice: Theme,
  onChange: (isDark: boolean) => void,
  signal: AbortSignal,
): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const given = host.getAttribute('theme');
  let hostsChoice = given === host.getAttribute(OWN_THEME) ? null : given;
  let pagesChoice = themeOfPage(host);
  // Where the page has a switch, that is where the reader has chosen.
  let readersChoice = pagesChoice ? undefined : storage()?.getItem(NAME);
  const settle = (): void => {
    const fixed = [hostsChoice, readersChoice, authorsChoice, pagesChoice].find(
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
  const onPageChange = (): void => {
    const before = pagesChoice;
    pagesChoice = themeOfPage(host);
    if (pagesChoice !== before) readersChoice = undefined;
    settle();
  };
  const pageObserver = new MutationObserver(() => themeOfPage(host) !== pagesChoice && onPageChange());
  for (const each of [document.documentElement, document.body])
    pageObserver.observe(each, { attributes: true });
  observer.observe(host, { attributeFilter: ['theme'] });
  system.addEventListener('change', onPageChange, { signal });
  addEventListener(NAME, onToggle, { signal });
  addEventListener('storage', onToggleInOtherWindow, { signal });
  signal.addEventListener('abort', () => {
    observer.disconnect();
    pageObserver.disconnect();
    // Whatever the attribute says when the next viewer starts is then the host's choice.
    if (hostsChoice === null) host.removeAttribute('theme');
    host.removeAttribute(OWN_THEME);
  });
  settle();
}

/** How site generators mark their theme. Many mark only the dark one, so a block also goes by the text around it. */
function themeOfPage(host: HTMLElement): string | undefined {
  if (host.hasAttribute('data-page')) return undefined;
  for (const { classList, dataset } of [document.documentElement, document.body]) {
    const { theme, bsTheme, colorMode, mdColorScheme } = dataset;
    const marks = [...classList, theme, bsTheme, colorMode, mdColorScheme?.replace('slate', 'dark')];
    const marked = marks.find((mark) => mark === 'dark' || mark === 'light');
    if (marked) return marked;
  }
  const [, red, green, blue] = /^rgba?\((\d+), (\d+), (\d+)/.exec(getComputedStyle(host).color) ?? [];
  if (!host.hasAttribute('data-block') || !red) return undefined;
  return Number(red) + Number(green) + Number(blue) > 1.5 * 255 ? 'dark' : 'light';
}

export function toggleTheme(host: HTMLElement): void {
  const theme = host.getAttribute('theme') === 'dark' ? 'light' : 'dark';
  remember(NAME, theme);
  dispatchEvent(new CustomEvent(NAME, { detail: { toggled: host, theme } }));
}
