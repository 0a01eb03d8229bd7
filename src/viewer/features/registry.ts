import type { Feature } from '../contract.js';

/** In the order in which element.ts imports them. */
export const features: Feature[] = [];

export function registerFeature(feature: Feature): void {
  features.push(feature);
}
