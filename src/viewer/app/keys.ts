import type { Shortcut, Shown, Stateful, Surface } from '../contract.js';
import type { Commands } from './commands.js';

const FIELDS = 'input:not([type=checkbox]), select, textarea';
const SCROLL_KEYS = /^(?:Arrow|Page|Home|End| $)/;

/** The keys that every viewer has. */
export function basicShortcuts(viewer: Shown & Stateful, commands: Commands): Shortcut[] {
  const toggleFold = (): void => viewer.content?.code?.toggleFoldAt(viewer.store.state.place.lines?.[0]);
  return [
    { keys: ['t'], label: 'goToFile', run: () => commands.focusField('filter') },
    { keys: ['/'], label: 'search', run: () => commands.startSearch() },
    { keys: ['l'], label: 'keyLine', run: () => commands.focusField('filter', ':') },
    { keys: ['z'], label: 'keyFold', run: toggleFold },
    { keys: ['w'], label: 'wrapLines', run: () => commands.toggleWrap() },
    { keys: ['+', '='], label: 'largerText', run: () => commands.resizeText(1) },
    { keys: ['-'], label: 'smallerText', run: () => commands.resizeText(-1) },
    { keys: ['?'], label: 'shortcuts', run: () => commands.showHelp() },
  ];
}

/** Escape closes the topmost thing that is open. A feature's own use of the key comes after the menu and the drawer. */
export function escapeShortcuts(
  viewer: Stateful & Surface,
  commands: Commands,
): { first: Shortcut; last: Shortcut } {
  const { store, actions } = viewer;
  const closeOverlays = (): void => {
    const opener = store.state.choices.showsOptions ? '.ec-options > button' : '.ec-top button';
    actions.choose({ showsOptions: false, showsDrawer: false });
    // A code block has no top bar.
    (viewer.find(opener) ?? viewer.find('.ec-scroll'))?.focus();
  };
  const hasOverlay = (): boolean => store.state.choices.showsOptions || store.state.choices.showsDrawer;
  const escape: Pick<Shortcut, 'keys' | 'label'> = { keys: ['Escape'], label: 'close' };
  return {
    first: { ...escape, applies: hasOverlay, run: closeOverlays },
    last: { ...escape, applies: () => store.state.isFullscreen, run: () => commands.toggleFullscreen() },
  };
}

/** An embed hears keys only while it has the focus, and keeps from its host only those that it uses. */
export function listenForKeys(viewer: Shown & Surface, shortcuts: Shortcut[]): void {
  const onKey = (event: KeyboardEvent): void => {
    const target = event.composedPath()[0] as HTMLElement;
    // The host's own controls in the toolbar slot are not ours to listen to.
    if (!viewer.isPage && !viewer.root.contains(target)) return;
    // On a slide, the keys are the deck's.
    if (viewer.index.layout && !viewer.host.hasAttribute('fullscreen')) return;
    const hasDialog = viewer.find('dialog[open]') !== null;
    const isFree = !event.defaultPrevented && !event.isComposing && !hasDialog;
    if (isFree && handleKey(viewer, shortcuts, event, target)) event.preventDefault();
    if (event.defaultPrevented || hasDialog || target.matches?.(FIELDS) || isNative(event, target))
      event.stopPropagation();
  };
  (viewer.isPage ? document : viewer.root).addEventListener('keydown', onKey as EventListener, {
    signal: viewer.signal,
  });
}

/** Says whether the key was used. */
function handleKey(
  viewer: Shown & Surface,
  shortcuts: Shortcut[],
  event: KeyboardEvent,
  target: HTMLElement,
): boolean {
  const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
  if (isTyping(key, target) && key !== 'Escape') return false;
  if ((ctrlKey || metaKey) && !altKey && !shiftKey && key === 'a') {
    selectContent(viewer);
    return true;
  }
  // Windows reports AltGr, which some layouts need for `/` and `?`, as Ctrl and Alt.
  if (metaKey || ctrlKey !== altKey) return false;

  const shortcut = shortcuts.find(
    ({ keys, applies }) => keys.includes(key) && (applies?.(event, target) ?? true),
  );
  if (shortcut) shortcut.run();
  // With nothing focused, the browser would try to scroll the page, which does not scroll.
  else if (target === document.body && SCROLL_KEYS.test(key))
    (viewer.find('.ec-guide:not(.ec-behind) .ec-chapter') ?? viewer.find('.ec-folder, .ec-scroll'))?.focus({
      preventScroll: true,
    });
  return shortcut !== undefined;
}

/** A menu keeps the focus after a choice, and has no use for the letters that are shortcuts. */
function isTyping(key: string, target: HTMLElement): boolean {
  // The target may be the document itself.
  return target.matches?.(FIELDS) && !(target.matches('select') && /^\S$/.test(key));
}

/** Keys that the browser acts on for us, and that a deck would cancel to change its slide. */
function isNative({ key }: KeyboardEvent, target: HTMLElement): boolean {
  if (key === ' ') return target.matches('button, input, summary');
  return /^Arrow(?:Up|Down)$/.test(key) && target.scrollHeight > target.clientHeight;
}

function selectContent({ content }: Shown): void {
  content?.code?.drawAll();
  if (content) getSelection()?.selectAllChildren(content.element);
}
