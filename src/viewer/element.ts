import { FORMAT_VERSION } from '../format/payload.js';
import { mount, type Mounted } from './mount.js';
// Each feature registers itself. Their panels and displays follow this order.
import './features/tours/index.js';
import './features/stages/index.js';
import './features/documents/index.js';
import './features/outline/index.js';

/*
 * A tag can be defined only once, yet one page may hold embeds of several releases. So each release adds
 * its viewer to a registry, and the element, whichever release defined it, only picks one and passes calls
 * on. Every release must keep the shapes in this file.
 */

interface Release {
  id: string;
  format: number;
  mount(host: HTMLElement): Mounted;
}

const shared = globalThis as unknown as Record<symbol, Release[] | undefined>;
const viewers = (shared[Symbol.for('embedacode.viewers')] ??= []);
// An element that finds no viewer of its own takes the highest format, so a cut-down viewer ranks just below.
viewers.push({ id: VIEWER_ID, format: IS_WHOLE_VIEWER ? FORMAT_VERSION : FORMAT_VERSION - 0.5, mount });

if (typeof customElements !== 'undefined' && !customElements.get('embeda-code')) {
  customElements.define(
    'embeda-code',
    class extends HTMLElement {
      #mounting?: Promise<Mounted>;
      #mounted?: Mounted;

      get file(): string | undefined {
        return this.#mounted?.file;
      }

      async open(path: string, lines?: string | number): Promise<void> {
        await (await this.#mount()).open(path, lines);
      }

      connectedCallback(): void {
        void this.#mount();
        this.#mounted?.setConnected?.(true);
      }

      disconnectedCallback(): void {
        this.#mounted?.setConnected?.(false);
      }

      #mount(): Promise<Mounted> {
        return (this.#mounting ??= new Promise((resolve) => {
          const start = (): void => {
            const newest = viewers.reduce((best, viewer) => (viewer.format >= best.format ? viewer : best));
            const viewer = viewers.find(({ id }) => id === this.dataset.viewer) ?? newest;
            resolve((this.#mounted = viewer.mount(this)));
          };
          // While a host is being parsed, an embed's data and its own release's script are yet to come.
          if (document.readyState === 'loading' && !this.hasAttribute('data-page'))
            document.addEventListener('DOMContentLoaded', start, { once: true });
          else start();
        }));
      }
    },
  );
}
