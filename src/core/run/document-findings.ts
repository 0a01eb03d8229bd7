import type { DraftView } from '../../analyse/draft-view.js';
import type { MessageKey } from '../../format/base/messages.js';
import type { RichFeature, SnapshotIndex } from '../../format/snapshot/payload.js';
import { elementsOf } from '../../format/documents/rich-text.js';
import type { SharedElement, SharedText } from '../../format/snapshot/share-text.js';
import type { BuildContext } from '../base/build-context.js';
import type { Notice } from '../base/report.js';

/** What the report says of each remark in a document. */
const NOTICE_BY_REMARK: Partial<Record<MessageKey, Notice['code']>> = {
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
    const code = message && NOTICE_BY_REMARK[message.key];
    if (code) build.notice(code, path);
    else if (role?.startsWith('maths') && !math) build.notice('shown-as-source', path);
  }
}

/** What the rich text of a snapshot holds that needs more than the core of the viewer. Undefined for nothing. */
export function richFeaturesOf(
  views: Iterable<DraftView>,
  { description, stages, tours }: Pick<SnapshotIndex, 'description' | 'stages' | 'tours'>,
): RichFeature[] | undefined {
  const texts: (SharedText | undefined)[] = [
    description,
    ...stages.map((stage) => stage.description),
    ...tours.flatMap((tour) => [tour.description, ...tour.steps.map(({ text }) => text)]),
    ...[...views].flatMap(({ view }) => [
      view.preview,
      view.description,
      ...(view.notes ?? []).map(({ text }) => text),
    ]),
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
