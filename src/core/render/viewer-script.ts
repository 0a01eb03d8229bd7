import { languageOf } from '../../format/base/messages.js';
import type { SnapshotIndex } from '../../format/snapshot/payload.js';
import { readAsset } from '../base/assets.js';
import { assembleViewer, type AssembledViewer, type ViewerKit } from './assemble-viewer.js';
import { featuresFor } from './viewer-features.js';

/** The viewer with the features and the languages that a snapshot uses. */
export function viewerFor(index: SnapshotIndex, isPage: boolean): AssembledViewer {
  const kit = JSON.parse(readAsset('dist/viewer-kit.json')) as ViewerKit;
  // An embed keeps every language, for the embeds that borrow its viewer.
  const language = isPage && index.locale ? languageOf(index.locale.tag) : undefined;
  return assembleViewer(kit, { features: featuresFor(index, isPage), language });
}
