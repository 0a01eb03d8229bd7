import { html, render } from 'lit/html.js';
import { parseLineRange } from '../format/lines.js';
import { translator, type MessageKey } from '../format/messages.js';
import type { Source } from '../format/source.js';
import { ViewerSlot } from './app/viewer-slot.js';
import { create } from './browser/create.js';
import { adoptStyles } from './browser/styles.js';
import { chooseLocale, type Locale } from './locale.js';
import { messageFor, openSnapshot } from './open-snapshot.js';
import css from './styles/index.css';

export interface Mounted {
  readonly file: string | undefined;
  open(path: string, lines?: string | number): Promise<void>;
  /** Told when the element leaves the document or comes back. Format 1's first release has none. */
  setConnected?(isConnected: boolean): void;
}

/** Takes an element over. A page starts at once, and an embed when it nears the screen or is first used. */
export function mount(host: HTMLElement): Mounted {
  const root = host.attachShadow({ mode: 'open' });
  const slot = new ViewerSlot(root);
  let starting: Promise<void> | undefined;
  const start = (): Promise<void> => (starting ??= showSnapshot(host, root, slot));

  if (typeof DecompressionStream === 'undefined' || !root.adoptedStyleSheets) {
    starting = showFailure(host, root, 'tooOld');
  } else {
    adoptStyles(root, css);
    if (host.hasAttribute('data-page')) void start();
    else {
      const lineCount = Number(host.dataset.lines);
      if (lineCount) adoptStyles(root, `:host{--_fit:${fittingHeight(lineCount)}}`);
      host.querySelector('.embedacode-fallback .why')?.remove();
      root.append(create('slot', 'ec-waiting'));
      whenNear(host, start);
    }
  }
  return {
    get file() {
      return slot.viewer?.store.state.place.file;
    },
    setConnected: (isConnected) => slot.setConnected(isConnected),
    async open(path, lines) {
      const range = parseLineRange(String(lines));
      if (lines !== undefined && !range) throw new Error(`"${lines}" is no line or range, such as 10-20.`);
      await start();
      const viewer = await slot.current();
      if (!viewer) throw new Error('The snapshot cannot be opened.');
      if (!viewer.index.files.some((file) => file.path === path))
        throw new Error(`The snapshot has no file "${path}".`);
      await viewer.go({ file: path, lines: range });
      // On a hidden slide or tab there is nothing to scroll yet.
      if (range && !host.clientHeight) whenNear(host, () => viewer.go(viewer.store.state.place));
    },
  };
}

function whenNear(host: HTMLElement, act: () => unknown): void {
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      act();
    },
    { rootMargin: '200px' },
  );
  observer.observe(host);
}

/** The two bars and the lines of a lone file, but never too low for the menu of view options. */
function fittingHeight(lineCount: number): string {
  return `max(300px, 150px + ${lineCount * 1.6} * var(--embedacode-code-size, 13px))`;
}

async function showSnapshot(host: HTMLElement, root: ShadowRoot, slot: ViewerSlot): Promise<void> {
  root.replaceChildren();
  let hasFailed = false;
  const fail = (error: unknown): Promise<void> => {
    hasFailed = true;
    slot.clear();
    return showFailure(host, root, messageFor(error));
  };
  let source: Source;
  let locale: Locale;
  try {
    source = await openSnapshot(host, (error) => void fail(error));
    locale = await chooseLocale(source.index.locale);
  } catch (error) {
    return fail(error);
  }
  if (!hasFailed) await slot.show(source, locale);
}

/** The fallback shows under the message, so the ZIP can still be saved. */
async function showFailure(host: HTMLElement, root: ShadowRoot, message: MessageKey): Promise<undefined> {
  const t = await chooseLocale().then(
    (locale) => locale.t,
    () => translator('en'),
  );
  for (const advice of host.querySelectorAll('.embedacode-fallback .why')) advice.remove();
  host.toggleAttribute('data-failed', true);
  render(
    html`<p class="ec-failure" role="alert">${t(message)}</p>
      <slot></slot>`,
    root,
  );
}
