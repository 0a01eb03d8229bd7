import { html, render } from 'lit/html.js';
import { parseLineRange } from '../format/lines.js';
import { translator, type MessageKey } from '../format/messages.js';
import { FORMAT_VERSION } from '../format/payload.js';
import { App } from './app.js';
import { create } from './browser/create.js';
import { adoptStyles, snapshotStyles } from './browser/styles.js';
import { chooseLocale } from './locale.js';
import { openPayloads } from './payloads.js';

export interface Mounted {
  readonly file: string | undefined;
  open(path: string, lines?: string | number): Promise<void>;
}

/** Takes an element over. A page starts at once, and an embed when it nears the screen or is first used. */
export function mount(host: HTMLElement): Mounted {
  const root = host.attachShadow({ mode: 'open' });
  let app: App | undefined;
  let starting: Promise<void> | undefined;
  const start = (): Promise<void> =>
    (starting ??= startApp(host, root).then((started) => void (app = started)));

  if (typeof DecompressionStream === 'undefined' || !root.adoptedStyleSheets) {
    starting = showFailure(host, root, 'tooOld');
  } else {
    adoptStyles(root, VIEWER_CSS);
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
      return app?.place.file;
    },
    async open(path, lines) {
      const range = parseLineRange(String(lines));
      if (lines !== undefined && !range) throw new Error(`"${lines}" is no line or range, such as 10-20.`);
      await start();
      if (!app) throw new Error('The snapshot cannot be opened.');
      if (!app.index.files.some((file) => file.path === path))
        throw new Error(`The snapshot has no file "${path}".`);
      await app.go({ file: path, lines: range });
      // On a hidden slide or tab there is nothing to scroll yet.
      if (range && !host.clientHeight) whenNear(host, () => app?.go(app.place));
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

async function startApp(host: HTMLElement, root: ShadowRoot): Promise<App | undefined> {
  root.replaceChildren();
  const data = host.querySelector<HTMLElement>('[data-view]');
  if (!data) return showFailure(host, root, 'cutShort');
  if (Number(data.dataset.format) > FORMAT_VERSION) return showFailure(host, root, 'newerFormat');
  let app: App;
  try {
    const reader = await openPayloads(host, data);
    adoptStyles(root, snapshotStyles(reader.index));
    app = new App(host, root, reader, await chooseLocale(reader.index.locale));
  } catch {
    return showFailure(host, root, 'damaged');
  }
  await app.start();
  return app;
}

/** The fallback shows under the message, so the ZIP can still be saved. */
async function showFailure(host: HTMLElement, root: ShadowRoot, message: MessageKey): Promise<undefined> {
  const t = await chooseLocale().then(
    (locale) => locale.t,
    () => translator('en'),
  );
  host.querySelector('.embedacode-fallback .why')?.remove();
  host.toggleAttribute('data-failed', true);
  render(
    html`<p class="ec-failure" role="alert">${t(message)}</p>
      <slot></slot>`,
    root,
  );
}
