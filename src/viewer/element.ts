import { FORMAT_VERSION } from '../format/snapshot/payload.js';
import type { Feature } from './contract.js';
import { defineElement } from './define-element.js';
import { features } from './features/registry.js';
import { mount } from './mount.js';

/** The entry of the viewer's core. src/core/render/assemble-viewer.ts writes the call. */
export function defineViewer(carried: Feature[]): void {
  features.push(...carried);
  // An element that finds no viewer of its own takes the highest format, so a cut-down viewer ranks just below.
  defineElement({ id: VIEWER_ID, format: IS_WHOLE_VIEWER ? FORMAT_VERSION : FORMAT_VERSION - 0.5, mount });
}
