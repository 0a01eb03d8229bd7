import {
  defineElement,
  defineOwn,
  reflectAttributes,
  viewers,
  type Mounted,
  type Release,
} from '../../viewer/define-element.js';
import { sleep } from '../load/back-off.js';
import { loadScript } from '../load/load-chunk.js';
import { warn } from '../warn.js';
import { liveElementOf } from './live-element.js';

const TAG = 'embeda-code';
const LIVE_ID = 'live';
const POLL_SECONDS = 0.1;

/** What the tag's class has in every release. */
type ViewerElement = HTMLElement & Mounted;

/** Gives `<embeda-code>` its `config`. Any release may have defined the tag, so each element gets its own property. */
export function install(): void {
  if (viewers.some(({ id }) => id === LIVE_ID)) return;
  // An element that finds no viewer of its own takes the highest format, and so comes here.
  defineElement({ id: LIVE_ID, format: Infinity, mount });
  for (const host of elementsIn(document))
    if (host.shadowRoot && !isSnapshot(host) && !liveElementOf(host).isMounted)
      takeOver(host as ViewerElement, host.shadowRoot);
}

function mount(host: HTMLElement): Mounted {
  if (!isSnapshot(host)) return mountLive(host, host.attachShadow({ mode: 'open' }));
  defineOwn(host, 'config', { set: () => warn('An element that holds a snapshot takes no config.') });
  return mountSnapshot(host);
}

function isSnapshot(host: HTMLElement): boolean {
  return 'viewer' in host.dataset || host.querySelector('[data-view], .embedacode-fallback') !== null;
}

function mountLive(host: HTMLElement, root: ShadowRoot): Mounted {
  const element = liveElementOf(host);
  defineOwn(host, 'config', { get: () => element.config, set: (config) => (element.config = config) });
  return element.mount(root);
}

/** Takes an element from a snapshot's viewer that ran before this script, and found no snapshot in it. */
function takeOver(host: ViewerElement, root: ShadowRoot): void {
  // That viewer reports the missing data when the element nears the screen. `open` makes it do so now, once.
  const mounting = host
    .open('')
    .catch(() => {})
    .then(() => {
      root.adoptedStyleSheets = [];
      host.removeAttribute('data-failed');
      return mountLive(reflectAttributes(host), root);
    });
  host.open = async (path, lines) => (await mounting).open(path, lines);
  defineOwn(host, 'file', { get: () => liveElementOf(host).file });
}

function elementsIn(root: Document | ShadowRoot): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>('*')].flatMap((element) => {
    if (element.localName === TAG) return element;
    return element.shadowRoot ? elementsIn(element.shadowRoot) : [];
  });
}

/** Hands a built embed to the viewer that it would have had without this script. That one may be yet to come. */
function mountSnapshot(host: HTMLElement): Mounted {
  let mounted: Mounted | undefined;
  const pick = (): Release | undefined => {
    const others = viewers.filter(({ id }) => id !== LIVE_ID);
    const highest = Math.max(...others.map(({ format }) => format));
    return (
      others.find(({ id }) => id === host.dataset.viewer) ??
      others.findLast(({ format }) => format === highest)
    );
  };
  const known = pick();
  if (known) return known.mount(host);
  const mounting = untilViewer().then(() => (mounted = pick()?.mount(host)));
  return {
    get file() {
      return mounted?.file;
    },
    open: async (path, lines) => (await mounting)?.open(path, lines),
    setConnected: (isConnected) => mounted?.setConnected?.(isConnected),
  };
}

let ownViewer: Promise<void> | undefined;

/** Resolves when another script has registered. If the page has loaded without one, that beside this script is run. */
async function untilViewer(): Promise<void> {
  // A release announces itself by no event.
  do {
    await sleep(POLL_SECONDS);
    if (viewers.length === 1 && document.readyState === 'complete')
      await (ownViewer ??= loadScript('viewer.js'));
  } while (viewers.length === 1);
}
