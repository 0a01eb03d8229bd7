import { defineElement, viewers, type Mounted, type Release } from '../../viewer/define-element.js';
import { loadScript } from '../load/load-part.js';
import { warn } from '../warn.js';
import { liveElementOf } from './live-element.js';

const TAG = 'embeda-code';
const LIVE_ID = 'live';

/** What the tag's class has in every release. */
type ViewerElement = HTMLElement & Mounted & { config?: unknown };

/** The elements that a snapshot's viewer took before this script ran, and that are being taken back. */
const takeovers = new WeakMap<HTMLElement, Promise<unknown>>();

/** Gives `<embeda-code>` its `config`, whichever script defines the tag. */
export function install(): void {
  if (viewers.some(({ id }) => id === LIVE_ID)) return;
  // An element that finds no viewer of its own takes the highest format, and so comes here.
  defineElement({ id: LIVE_ID, format: Infinity, mount });

  const prototype = customElements.get(TAG)?.prototype as ViewerElement;
  const { file, open } = Object.getOwnPropertyDescriptors(prototype);
  const reclaim = (host: HTMLElement): void => {
    const root = host.shadowRoot;
    if (!root || isSnapshot(host) || liveElementOf(host).isMounted || takeovers.has(host)) return;
    // That viewer reports the missing data when the element nears the screen. `open` makes it do so now, once.
    const failing = open.value?.call(host, '') ?? Promise.resolve();
    takeovers.set(
      host,
      failing.catch(() => {}).then(() => mountLive(host, emptied(root))),
    );
  };
  Object.defineProperties(prototype, {
    config: {
      configurable: true,
      get(this: HTMLElement) {
        return liveElementOf(this).config;
      },
      set(this: HTMLElement, config: unknown) {
        if (isSnapshot(this)) warn('An element that holds a snapshot takes no config.');
        liveElementOf(this).config = config;
        reclaim(this);
      },
    },
    file: {
      get(this: HTMLElement) {
        return takeovers.has(this) ? liveElementOf(this).file : file.get?.call(this);
      },
    },
    open: {
      async value(this: HTMLElement, path: string, lines?: string | number) {
        if (!takeovers.has(this)) return open.value?.call(this, path, lines);
        await takeovers.get(this);
        return liveElementOf(this).open(path, lines);
      },
    },
  });
  elementsIn(document).forEach(reclaim);
}

function mount(host: HTMLElement): Mounted {
  return isSnapshot(host) ? mountSnapshot(host) : mountLive(host, host.attachShadow({ mode: 'open' }));
}

function isSnapshot(host: HTMLElement): boolean {
  return 'viewer' in host.dataset || host.querySelector('[data-view], .embedacode-fallback') !== null;
}

function mountLive(host: HTMLElement, root: ShadowRoot): Mounted {
  const element = liveElementOf(host);
  // A config that was set before this script ran is the element's own property, which hides the class's.
  if (Object.hasOwn(host, 'config')) {
    element.config = (host as ViewerElement).config;
    delete (host as ViewerElement).config;
  }
  return element.mount(root);
}

/** Undoes what a snapshot's viewer did to an element that has no snapshot. */
function emptied(root: ShadowRoot): ShadowRoot {
  root.replaceChildren();
  root.adoptedStyleSheets = [];
  root.host.removeAttribute('data-failed');
  // Lit keeps what it drew under this key, and would draw into the nodes that have just gone.
  Reflect.deleteProperty(root, '_$litPart$');
  return root;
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

let viewerArrival: Promise<void> | undefined;

/** Resolves when another script registers. If the page has loaded without one, that beside this script is run. */
function untilViewer(): Promise<void> {
  return (viewerArrival ??= new Promise((resolve) => {
    viewers.push = (...releases) => {
      resolve();
      return Array.prototype.push.apply(viewers, releases);
    };
    const loadOwn = (): void => {
      if (viewers.length === 1) void loadScript('viewer.js');
    };
    if (document.readyState === 'complete') setTimeout(loadOwn);
    else addEventListener('load', loadOwn);
  }));
}
