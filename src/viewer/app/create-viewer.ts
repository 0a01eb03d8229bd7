import { directionOf } from '../../format/base/messages.js';
import type { Source } from '../../format/snapshot/source.js';
import { writeClipboard } from '../browser/clipboard.js';
import type { Parts, Viewer } from '../contract.js';
import type { Locale } from '../locale.js';
import { TRANSITIONS } from '../state/actions.js';
import { formatLink } from '../state/place.js';
import { initialState, type Choices, type State } from '../state/state.js';
import { Store } from '../state/store.js';
import { measureFrame } from './frame.js';
import { ifSlow } from './if-slow.js';
import { Navigator } from './navigator.js';

/** How long a message stays. */
const READING_MILLISECONDS = { least: 1_800, perCharacter: 80 };

/** How a viewer ends, and what it takes over from the one before it. */
export interface Lifetime extends Pick<Viewer, 'signal' | 'restart'> {
  choices?: Choices;
}

/** Makes what features are set up with. `parts` is filled by them, before the navigator starts. */
export function createViewer(
  root: ShadowRoot,
  source: Source,
  { tag, t }: Locale,
  parts: Parts[],
  { signal, restart, choices }: Lifetime,
): { viewer: Viewer; navigator: Navigator } {
  const host = root.host as HTMLElement;
  const { index } = source;
  const isPage = host.hasAttribute('data-page');
  const initial = initialState(index, measureFrame(host), isPage);
  const store = new Store({ ...initial, choices: choices ?? initial.choices });
  const actions = store.actions(TRANSITIONS);

  let messageTimer: number | undefined;
  const show = (message: State['message']): void => {
    const { least, perCharacter } = READING_MILLISECONDS;
    clearTimeout(messageTimer);
    messageTimer = setTimeout(
      () => actions.setMessage({ text: '' }),
      least + message.text.length * perCharacter,
    );
    actions.setMessage(message);
  };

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
    parts,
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
    selectLines(lines) {
      const { file = '', span, step } = store.state.place;
      // Without lines, a file with a preview would go back to it.
      if (navigator.content?.mode) actions.chooseMode(file, navigator.content.mode);
      viewer.focusCode();
      void navigator.go({ file, lines, span }, { replacesHistory: step === undefined, staysPut: true });
    },
    say: (text) => show({ text }),
    waitFor(work) {
      return ifSlow(work, () => {
        const message = { text: t('loading') };
        const clear = (): void => {
          if (store.state.message === message) actions.setMessage({ text: '' });
        };
        clearTimeout(messageTimer);
        actions.setMessage(message);
        work.then(clear, clear);
      });
    },
    async copy(text, isWholeFile = false) {
      const isCopied = await writeClipboard(text);
      show({ text: t(isCopied ? 'copied' : 'copyFailed'), isFileCopied: isCopied && isWholeFile });
    },
    drawContext: (files = navigator.files, path) => ({
      t,
      source,
      links: viewer.links,
      isPage,
      copy: (text) => void viewer.copy(text),
      drawProse(text) {
        return parts.find((part) => part.drawProse)?.drawProse?.(text, this);
      },
      drawElement: (node, context) =>
        parts.reduce<HTMLElement | undefined>(
          (drawn, part) => drawn ?? part.drawElement?.(node, context),
          undefined,
        ),
      files,
      path,
    }),
    find: (selector) => root.querySelector(selector),
    focusCode: () => viewer.find('.ec-scroll')?.focus({ preventScroll: true }),
  };
  const navigator: Navigator = new Navigator(viewer, parts);
  return { viewer, navigator };
}
