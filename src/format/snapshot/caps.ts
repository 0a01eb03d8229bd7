import type { Caps } from './payload.js';

export const DEFAULT_CAPS: Caps = {
  maxBytes: 450_000,
  maxLines: 12_000,
  maxHighlightChars: 200_000,
  maxFiles: 2_500,
};

/** Lays what the author said over the defaults. A later layer wins, and `false` lifts every cap so far. */
export function layerCaps(...layers: (Partial<Caps> | false | undefined)[]): Partial<Caps> {
  let caps: Partial<Caps> = DEFAULT_CAPS;
  for (const layer of layers) {
    if (layer === false) caps = {};
    for (const name of Object.keys(DEFAULT_CAPS) as (keyof Caps)[]) {
      if (layer && layer[name] !== undefined) caps = { ...caps, [name]: layer[name] };
    }
  }
  return caps;
}
