import { html, render } from 'lit/html.js';
import { translator, type MessageKey } from '../format/base/messages.js';
import type { Source } from '../format/snapshot/source.js';
import { openPath } from './app/open-path.js';
import { ViewerSlot } from './app/viewer-slot.js';
import { create } from './browser/create.js';
import { adoptStyles, heightStyles } from './browser/styles.js';
import { whenNear } from './browser/when-near.js';
import type { Mounted } from './define-element.js';
import { chooseLocale, type Locale } from './locale.js';
import { messageFor, openSnapshot } from './open-snapshot.js';
import css from './styles/index.css';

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
      adoptStyles(root, heightStyles(host.dataset));
      // Without a doctype, a height in percent is of the window.
      if (document.compatMode === 'BackCompat')
        adoptStyles(root, ':host([data-fits]) .ec-app{height:auto;min-height:0}');
      for (const advice of host.querySelectorAll('.embedacode-fallback .why')) advice.remove();
      for (const each of host.querySelectorAll<HTMLElement>('[data-style]'))
        each.style.cssText = each.dataset.style ?? '';
      root.append(create('slot', 'ec-waiting'));
      // A slide must be ready for the key that leads to it.
      if (host.dataset.layout) void start();
      else whenNear(host, start);
    }
  }
  return {
    get file() {
      return slot.viewer?.store.state.place.file;
    },
    setConnected: (isConnected) => slot.setConnected(isConnected),
    open: (path, lines) => openPath(path, lines, () => start().then(() => slot.current())),
  };
}

async function showSnapshot(host: HTMLElement, root: ShadowRoot, slot: ViewerSlot): Promise<void> {
  // On paper, a block or a slide is always its fallback.
  if (!host.matches('[data-block], [data-layout]')) root.replaceChildren();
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
  // The index may be unreadable, but a page's `lang` also has the language that its author fixed.
  const tag = host.hasAttribute('data-page') ? document.documentElement.lang : 'en';
  const t = await chooseLocale(tag === 'en' ? undefined : { tag }).then(
    (locale) => locale.t,
    () => translator('en'),
  );
  for (const advice of host.querySelectorAll('.embedacode-fallback .why')) advice.remove();
  host.toggleAttribute('data-failed', true);
  root.querySelector('.ec-waiting')?.remove();
  render(
    html`<p class="ec-failure" role="alert">${t(message)}</p>
      <slot></slot>`,
    root,
  );
}
