import type { DraftView } from '../../analyse/draft-view.js';
import type { MessageKey } from '../../format/base/messages.js';
import { imageTypeOf } from '../../format/files/image-types.js';
import type { RichFeature } from '../../format/snapshot/payload.js';
import { elementsOf } from '../../format/documents/rich-text.js';
import type { SharedElement, SharedText } from '../../format/snapshot/share-text.js';
import type { BuildContext } from '../base/build-context.js';
import type { Notice } from '../base/report.js';
import type { Version } from '../read/join-stages.js';
import type { Presentation } from './present.js';

/** What the report says of each notice in a document. */
const CODE_BY_MESSAGE: Partial<Record<MessageKey, Notice['code']>> = {
  outputNeedsScript: 'needs-script',
  outputNotShown: 'needs-script',
  diagramAsSource: 'shown-as-source',
  diagramTooLarge: 'shown-as-source',
  noticeMaxBytes: 'max-bytes',
  noticeMaxLines: 'max-lines',
};

/** Tells the author of what a preview leaves out or shows as source. */
export function noticeDocumentGaps(path: string, preview: SharedText | undefined, build: BuildContext): void {
  for (const { message, role, math } of elementsOf<SharedElement>(preview)) {
    const code = message && CODE_BY_MESSAGE[message.key];
    if (code) build.notice(code, path);
    else if (role?.startsWith('maths') && !math) build.notice('shown-as-source', path);
  }
}

/** Tells the author of each file whose document, description or notes show an image that a stage lacks. */
export function noticeMissingImages(views: Map<Version, DraftView>, build: BuildContext): void {
  const imagesByPath = new Map<string, Version[]>();
  for (const version of views.keys()) {
    if (!version.isLfs && imageTypeOf(version))
      imagesByPath.set(version.path, [...(imagesByPath.get(version.path) ?? []), version]);
  }
  for (const [{ path, firstStage, lastStage }, draft] of views) {
    const isMissing = ({ tag, image, imageLines, imageSvg }: SharedElement): boolean => {
      if (!image || !('file' in image)) return tag === 'img' && !image && !imageLines && !imageSvg;
      const stageCounts = (imagesByPath.get(image.file) ?? []).map((each) =>
        Math.max(0, Math.min(each.lastStage, lastStage) - Math.max(each.firstStage, firstStage) + 1),
      );
      return stageCounts.reduce((sum, count) => sum + count, 0) <= lastStage - firstStage;
    };
    if (textsOf(draft).some((text) => elementsOf<SharedElement>(text).some(isMissing)))
      build.notice('missing-image', path);
  }
}

/** What the rich text of a snapshot holds that needs more than the core of the viewer. Undefined for nothing. */
export function richFeaturesOf(
  views: Iterable<DraftView>,
  { description, stages, tours, chapters = [] }: Presentation,
): RichFeature[] | undefined {
  const texts: (SharedText | undefined)[] = [
    description,
    ...stages.map((stage) => stage.description),
    ...tours.flatMap((tour) => [tour.description, ...tour.steps.map(({ text }) => text)]),
    ...chapters.flatMap(({ passages }) => passages.map(({ text }) => text ?? [])),
    ...[...views].flatMap(textsOf),
  ];
  const features = new Set<RichFeature>(texts.some(Boolean) ? ['prose'] : []);
  for (const { math, diagram, role } of texts.flatMap((text) => elementsOf<SharedElement>(text))) {
    if (role === 'remark') features.add('remarks');
    if (math) features.add('maths');
    if (diagram) features.add('diagrams');
    if (role === 'video' || role === 'audio') features.add('media');
  }
  return features.size > 0 ? [...features].sort() : undefined;
}

function textsOf({ view }: DraftView): (SharedText | undefined)[] {
  return [view.preview, view.description, ...(view.notes ?? []).map(({ text }) => text)];
}
