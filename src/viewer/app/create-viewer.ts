import { directionOf } from '../../format/base/messages.js';
import type { Source } from '../../format/snapshot/source.js';
import type { Extension, Viewer } from '../contract.js';
import type { Locale } from '../locale.js';
import { TRANSITIONS } from '../state/actions.js';
import { formatLink } from '../state/place.js';
import { initialState, type Choices } from '../state/state.js';
import { Store } from '../state/store.js';
import { createFeedback } from './feedback.js';
import { measureFrame } from './frame.js';
import { Navigator } from './navigator.js';

/** How a viewer ends, and what it takes over from the one before it. */
export interface Lifetime extends Pick<Viewer, 'signal' | 'restart'> {
  choices?: Choices;
}

/** Makes what features are set up with. `extensions` is filled by them, before the navigator starts. */
export function createViewer(
  root: ShadowRoot,
  source: Source,
  { tag, t }: Locale,
  extensions: Extension[],
  { signal, restart, choices }: Lifetime,
): { viewer: Viewer; navigator: Navigator } {
  const host = root.host as HTMLElement;
  const { index } = source;
  const isPage = host.hasAttribute('data-page');
  const initial = initialState(index, measureFrame(host), isPage);
  const store = new Store({ ...initial, choices: choices ?? initial.choices });
  const actions = store.actions(TRANSITIONS);

  const viewer: Viewer = {
    host,
    root,
    isPage,
    source,
    index,
    t,
    language: tag,
    direction: directionOf(tag),
    store,
    actions,
    extensions,
    signal,
    restart,
    links: {
      hrefOf: (place) => formatLink({ stage: navigator.files.stage, ...place }, index),
      follow: (place) => (event) => {
        // In a page these open a tab or a window. An embed keeps every click, since its host's hash is not ours.
        if (isPage && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
        event.preventDefault();
        event.stopPropagation();
        void navigator.go(place);
      },
    },
    get files() {
      return navigator.files;
    },
    get content() {
      return navigator.content;
    },
    go: (target, options) => navigator.go(target, options),
    bookmark: () => navigator.bookmark(),
    selectLines(lines) {
      const { file = '', span, isPointed } = store.state.place;
      // Without lines, a file with a preview would go back to it.
      if (navigator.content?.mode) actions.chooseMode(file, navigator.content.mode);
      viewer.focusCode();
      void navigator.go(
        { file, lines, span },
        { replacesHistory: !isPointed && store.state.place.chapter === undefined, staysPut: true },
      );
    },
    ...createFeedback({ store, actions }, t),
    drawContext: (files = navigator.files, path) => ({
      t,
      source,
      links: viewer.links,
      isPage,
      copy: (text) => void viewer.copy(text),
      drawProse(text) {
        return extensions.find((extension) => extension.drawProse)?.drawProse?.(text, this);
      },
      drawElement: (node, context) =>
        extensions.reduce<HTMLElement | undefined>(
          (drawn, extension) => drawn ?? extension.drawElement?.(node, context),
          undefined,
        ),
      files,
      path,
    }),
    find: (selector) => root.querySelector(selector),
    focusCode: () => viewer.find('.ec-folder, .ec-scroll')?.focus({ preventScroll: true }),
  };
  const navigator: Navigator = new Navigator(viewer);
  return { viewer, navigator };
}
