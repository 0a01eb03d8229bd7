import { render } from 'lit/html.js';
import type { Source } from '../../format/snapshot/source.js';
import { followFullscreen } from '../browser/fullscreen.js';
import { adoptStyles, snapshotStyles } from '../browser/styles.js';
import { followTheme } from '../browser/theme.js';
import { listenForCopy, listenForLineCopy } from '../code/copy-selection.js';
import type { Extension, Viewer } from '../contract.js';
import { features } from '../features/registry.js';
import { followSearch } from '../find/search.js';
import type { Locale } from '../locale.js';
import { revealTab } from '../panels/tabs.js';
import { isLoneFile } from '../state/arrangement.js';
import { Commands } from './commands.js';
import { createViewer, type Lifetime } from './create-viewer.js';
import { followFrame } from './frame.js';
import { basicShortcuts, escapeShortcuts, listenForKeys } from './keys.js';
import { createLayout } from './layout.js';
import type { Arrival } from './navigator.js';
import { createSidebar } from './sidebar.js';

/** Shows a source in a shadow root, and resolves once its first file is drawn. */
export async function startViewer(
  root: ShadowRoot,
  source: Source,
  locale: Locale,
  lifetime: Lifetime,
  arrival?: Arrival,
): Promise<Viewer> {
  const extensions: Extension[] = [];
  const { viewer, navigator } = createViewer(root, source, locale, extensions, lifetime);
  const { host, index, store, actions, signal } = viewer;
  for (const feature of features) {
    const added = feature.setUp(viewer);
    if (added) extensions.push(added);
    if (added && feature.css) adoptStyles(root, feature.css);
  }
  adoptStyles(root, snapshotStyles(index));

  const commands = new Commands(viewer);
  const escape = escapeShortcuts(viewer, commands);
  const ofFeatures = extensions.flatMap((extension) => extension.shortcuts ?? []);
  const shortcuts = [...basicShortcuts(viewer, commands), escape.first, ...ofFeatures, escape.last];
  const sidebar = createSidebar(viewer, commands, shortcuts);
  const panels = extensions.flatMap((extension) => extension.panels ?? []);
  const layout = createLayout(viewer, { commands, sidebar, panels, shortcuts });
  extensions.push(
    { afterMove: sidebar.afterMove },
    { afterMove: () => revealTab(viewer.find('[role=tab][aria-selected=true]')) },
  );
  // A block whose height was not known keeps the one that the page has made room for.
  const fitsLines =
    !viewer.isPage && isLoneFile(index) && !host.matches('[data-layout], [data-block]:not([data-lines])');
  store.subscribe((state) => {
    // Nothing is drawn until the first file is ready, so the reader never sees an empty frame.
    if (!viewer.content || signal.aborted) return;
    const hadFocus = root.activeElement;
    render(layout(state, viewer.content), root);
    // A code block swaps its bar for a whole viewer's and back, and the pressed button goes with it.
    if (fitsLines && hadFocus && !root.activeElement) viewer.focusCode();
  });
  store.subscribe(sidebar.afterDraw);
  followSearch(viewer);
  followTheme(host, index.theme, actions.setDark, signal);
  if (viewer.isPage) document.documentElement.lang = locale.tag;

  followFrame(viewer);
  signal.addEventListener('abort', () => viewer.content?.code?.dispose());
  followFullscreen(host, actions.setFullscreen, signal);
  addEventListener('beforeprint', () => viewer.content?.code?.drawAll(), { signal });
  listenForKeys(viewer, shortcuts);
  listenForCopy(viewer);
  listenForLineCopy(viewer);
  // The reader can use all of the above while a slow first file is awaited.
  await navigator.start(arrival);
  host.toggleAttribute('data-fits', fitsLines);
  return viewer;
}
