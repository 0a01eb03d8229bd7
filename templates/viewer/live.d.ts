/** Importing `embedacode/live` defines `<embeda-code>`, with a `config`. */
import type { LiveConfig } from './live-config.js';
import './viewer.js';

declare module './viewer.js' {
  interface EmbedaCodeElement {
    /** What to show. Setting it again replaces the view. */
    config: LiveConfig | null | undefined;
  }
}

export type { LiveConfig, LiveFile } from './live-config.js';
export type { EmbedaCodeElement } from './viewer.js';
