/*
 * A tag can be defined only once, yet one page may hold embeds of several releases. So each release adds
 * its viewer to a registry, and the element, whichever release defined it, only picks one and passes calls
 * on. Every release must keep the shapes in this file.
 */

export interface Mounted {
  readonly file: string | undefined;
  open(path: string, lines?: string | number): Promise<void>;
  /** Told when the element leaves the document or comes back. Format 1's first release has none. */
  setConnected?(isConnected: boolean): void;
}

export interface Release {
  id: string;
  format: number;
  mount(host: HTMLElement): Mounted;
}

const shared = globalThis as unknown as Record<symbol, Release[] | undefined>;
export const viewers = (shared[Symbol.for('embedacode.viewers')] ??= []);

/** Adds a viewer to the registry, and defines the tag unless another release has. */
export function defineElement(release: Release): void {
  viewers.push({ ...release, mount: (host) => release.mount(reflectAttributes(host)) });
  if (typeof customElements === 'undefined' || customElements.get('embeda-code')) return;
  customElements.define(
    'embeda-code',
    class extends HTMLElement {
      #mounting?: Promise<Mounted>;
      #mounted?: Mounted;

      /** React sets a property only if the element has it. The live element takes this one over. */
      declare config: unknown;

      constructor() {
        super();
        this.config ??= undefined;
        reflectAttributes(this);
      }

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

/** Gives an element `theme` and `fullscreen`. They are its own properties, since its class may be an earlier release's. */
export function reflectAttributes(host: HTMLElement): HTMLElement {
  defineOwn(host, 'theme', {
    get: () => host.getAttribute('theme') ?? undefined,
    set: (theme) => (theme ? host.setAttribute('theme', theme) : host.removeAttribute('theme')),
  });
  defineOwn(host, 'fullscreen', {
    get: () => host.hasAttribute('fullscreen'),
    set: (isOn) => host.toggleAttribute('fullscreen', Boolean(isOn)),
  });
  return host;
}

/** A value that the page set before this script ran goes through the setter. */
export function defineOwn(host: HTMLElement, name: string, accessors: PropertyDescriptor): void {
  const early: unknown = Object.getOwnPropertyDescriptor(host, name)?.value;
  Object.defineProperty(host, name, { ...accessors, configurable: true, enumerable: true });
  if (early !== undefined) accessors.set?.(early);
}
