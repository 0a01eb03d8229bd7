import type { Feature } from '../contract.js';

/** The features that this script carries, which its entry lists. Their panels and displays follow this order. */
export const features: Feature[] = [];
