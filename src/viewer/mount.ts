import { html, render } from 'lit/html.js';
import { parseLineRange } from '../format/lines.js';
import { translator, type MessageKey } from '../format/messages.js';
import { FORMAT_VERSION } from '../format/payload.js';
import { App } from './app.js';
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
      const observer = new IntersectionObserver(
        (entries) => {
          if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
          observer.disconnect();
          void start();
        },
        { rootMargin: '200px' },
      );
      observer.observe(host);
    }
  }
  return {
    get file() {
      return app?.place.file;
    },
    async open(path, lines) {
      await start();
      if (!app?.index.files.some((file) => file.path === path))
        throw new Error(`The snapshot has no file "${path}".`);
      await app.go({ file: path, lines: parseLineRange(String(lines)) });
    },
  };
}

async function startApp(host: HTMLElement, root: ShadowRoot): Promise<App | undefined> {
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
  host.querySelector('.why')?.remove();
  host.toggleAttribute('data-failed', true);
  render(
    html`<p class="ec-failure" role="alert">${t(message)}</p>
      <slot></slot>`,
    root,
  );
}
