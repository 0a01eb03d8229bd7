import { directionOf, type MessageKey } from '../format/messages.js';
import type { App } from './app.js';
import { focusSidebar } from './panels/sidebar.js';

interface Shortcut {
  keys: string[];
  label: MessageKey;
  run(app: App): unknown;
}

/** The help dialog lists these. */
export const SHORTCUTS: Shortcut[] = [
  { keys: ['t'], label: 'goToFile', run: (app) => focusSidebar(app, '.ec-filter') },
  { keys: ['/'], label: 'search', run: (app) => focusSidebar(app, '.ec-query') },
  { keys: ['l'], label: 'keyLine', run: (app) => focusSidebar(app, '.ec-filter', ':') },
  { keys: ['z'], label: 'keyFold', run: (app) => app.content?.code?.toggleFoldAt(app.place.lines?.[0]) },
  { keys: ['w'], label: 'wrapLines', run: (app) => app.actions.toggleWrap() },
  { keys: ['+', '='], label: 'largerText', run: (app) => app.actions.resizeText(1) },
  { keys: ['-'], label: 'smallerText', run: (app) => app.actions.resizeText(-1) },
  { keys: ['?'], label: 'shortcuts', run: showHelp },
];

const SCROLL_KEYS = /^(?:Arrow|Page|Home|End| $)/;

export function showHelp(app: App): void {
  // The dialog hands the focus back to where it was, which must not be in the menu that now closes.
  if (app.choices.showsOptions) app.find('.ec-options > button')?.focus();
  app.choose({ showsOptions: false, showsHelp: true });
  app.find<HTMLDialogElement>('dialog')?.showModal();
}

/** An embed hears keys only while it has the focus, and keeps from its host only those that it uses. */
export function listenForKeys(app: App): void {
  (app.isPage ? document : app.root).addEventListener('keydown', (event) => {
    const target = event.composedPath()[0] as HTMLElement;
    // The host's own controls in the toolbar slot are not ours to listen to.
    if (!app.isPage && !app.root.contains(target)) return;
    const isTyping = target.matches?.('input[type=text], select');
    if (!event.defaultPrevented && handle(app, event as KeyboardEvent, target, isTyping))
      event.preventDefault();
    if (
      event.defaultPrevented ||
      isTyping ||
      app.find('dialog[open]') ||
      isNative(event as KeyboardEvent, target)
    )
      event.stopPropagation();
  });
}

/** Keys that the browser acts on for us, and that a deck would cancel to change its slide. */
function isNative({ key }: KeyboardEvent, target: HTMLElement): boolean {
  if (key === ' ') return target.matches('button, input, summary');
  return /^Arrow(?:Up|Down)$/.test(key) && target.scrollHeight > target.clientHeight;
}

function handle(app: App, event: KeyboardEvent, target: HTMLElement, isTyping: boolean): boolean {
  const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
  if (event.isComposing || app.find('dialog[open]')) return false;
  if (key === 'Escape') return escape(app);
  if (isTyping) return false;
  if ((ctrlKey || metaKey) && !altKey && !shiftKey && key === 'a') return selectContent(app);
  // Windows reports AltGr, which some layouts need for `/` and `?`, as Ctrl and Alt.
  if (metaKey || ctrlKey !== altKey) return false;

  const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(key));
  const direction = shiftKey ? 0 : tourDirection(app, key, target);
  if (shortcut) shortcut.run(app);
  else if (direction) app.step(direction);
  // With nothing focused, the browser would try to scroll the page, which does not scroll.
  else if (target === document.body && SCROLL_KEYS.test(key)) app.focusCode();
  return Boolean(shortcut ?? direction);
}

/** The keys move the tour while it is on a step. From its overview, forward starts it, unless the reader is in a file. */
function tourDirection(
  { choices, index, place, tour, locale }: App,
  key: string,
  target: HTMLElement,
): 1 | -1 | 0 {
  const [back, forward] =
    directionOf(locale.tag) === 'rtl' ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
  const isUnderWay = place.step !== undefined;
  const canStart = tour.step === undefined && !target.closest('.ec-file, .ec-sidebar');
  if (!choices.showsTour || index.tours.length === 0 || !(isUnderWay || canStart)) return 0;
  if (key === 'PageDown' || key === forward) return 1;
  return isUnderWay && (key === 'PageUp' || key === back) ? -1 : 0;
}

function escape(app: App): boolean {
  const { showsOptions, showsDrawer } = app.choices;
  if (showsOptions || showsDrawer) {
    app.choose({ showsOptions: false, showsDrawer: false });
    app.find(showsOptions ? '.ec-options > button' : '.ec-top button')?.focus();
  } else if (app.actions.isFullscreen) void app.actions.toggleFullscreen();
  else return false;
  return true;
}

function selectContent({ content }: App): boolean {
  content?.code?.drawAll();
  if (content) getSelection()?.selectAllChildren(content.element);
  return true;
}
