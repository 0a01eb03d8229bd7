import type { AnalysisTools } from '../../analyse/analyser.js';
import type { Placed } from '../../analyse/base/author-options.js';
import { placeOf, type Key } from '../config/config-error.js';

export interface JobTools extends AnalysisTools {
  warn(warning: { message: string; path?: string }): void;
  isInPage?: boolean;
}

/** Lets the analysis name the keys of the value at `keys` in the config. */
export function placed<T extends object>(value: T, ...keys: Key[]): Placed<T> {
  return { ...value, place: (...inner) => placeOf(...keys, ...inner) };
}
