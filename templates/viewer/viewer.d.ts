/** Importing `embedacode/viewer` defines `<embeda-code>`. */
export interface EmbedaCodeElement extends HTMLElement {
  /** Shows a file, at lines such as `'10-20'` or `12`. Rejects when the snapshot has no such file. */
  open(path: string, lines?: string | number): Promise<void>;
  /** The path of the open file; undefined until the viewer has started. */
  readonly file: string | undefined;
  /** Reflects the `theme` attribute, to which the viewer writes the theme in use. */
  theme: 'light' | 'dark' | undefined;
  /** Reflects the `fullscreen` attribute. Setting it makes the element fill the window. */
  fullscreen: boolean;
}

declare global {
  interface HTMLElementTagNameMap {
    'embeda-code': EmbedaCodeElement;
  }
  interface HTMLElementEventMap {
    /** Another file is on show. `stage` counts from 1. It bubbles. */
    filechange: CustomEvent<{ path: string; stage: number }>;
  }
}
