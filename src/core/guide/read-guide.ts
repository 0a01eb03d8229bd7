import { draftChapters } from '../../analyse/guides/draft-chapters.js';
import type { ChapterDraft, ChapterFile, GuideDraft } from '../../analyse/guides/guide-draft.js';
import { within } from '../../analyse/guides/locate.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import { foldersAbove } from '../../format/base/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import { untrustedManifest } from '../config/load-manifest.js';
import type { Origin } from '../config/resolve-origin.js';
import type { Settings } from '../config/settings.js';
import { textHasMarkers } from '../read/exercises/has-markers.js';
import type { ReadStage } from '../read/read-stages.js';
import { createTools } from '../run/node-host.js';
import { Admission } from './admission.js';
import { listChapters, readText, type ListedChapter } from './list-chapters.js';
import { readImages } from './read-images.js';
import { diskShelf, fromDisk, REMOTE_ROOT, stageShelf } from './shelf.js';
import type { Guide } from '../run/present.js';

/** What marks the folder where VitePress, MkDocs and remark-code-import start their paths. */
const TOOL_MARKS = ['.vitepress', 'mkdocs.yml', 'mkdocs.yaml', 'package.json'];

export interface GuideStages {
  /** Also those that `--up-to` leaves out. */
  stages: readonly (ReadStage & { origin: Origin })[];
  stageCount: number;
  /** Whether any stage is locked or left out. */
  holdsBack: boolean;
}

/** Reads and renders the guide's chapters, and reads their images. */
export async function readGuide(
  { stages, stageCount, holdsBack }: GuideStages,
  settings: Settings,
  build: BuildContext,
): Promise<Guide> {
  const rootOf = (origin: Origin): string => (origin.kind === 'local' ? fromDisk(origin.root) : REMOTE_ROOT);
  const root = rootOf(settings.origin);
  const guideStages = stages.map(({ title, origin }) => ({ title, root: rootOf(origin) }));
  const packed = stageShelf(guideStages[stageCount - 1]?.root ?? root, stages[stageCount - 1]?.files ?? []);
  const admission = new Admission({ root, stages: guideStages }, settings, build);
  const listed = await listChapters(settings.guide, [diskShelf(build.dependencies), packed], build.warn);
  for (const chapter of listed) refuseUntrusted(chapter, root, admission);
  const admitted = listed.filter((chapter) => admission.admitsChapter(chapter, listed));

  const files: ChapterFile[] = [];
  for (const chapter of admitted) files.push(await readChapter(chapter, admission, build));
  const marked = settings.hasExercises && files.find(({ text }) => textHasMarkers(text));
  if (marked) {
    throw new EmbedacodeError(
      'bad-marker',
      `${marked.name} has a solution marker, and nothing is cut from a guide.`,
      {
        remedy: 'Put <!-- stage: Solution: NAME --> before the answer, and <!-- stage: Start --> after it.',
      },
    );
  }
  const chapters = await draftChapters(files, {
    ...createTools(settings.plugins, build),
    stages: guideStages,
    firstStage: settings.isDiff ? 1 : 0,
    onSlip(message) {
      if (!holdsBack) return build.warn({ code: 'bad-place', message });
      throw new EmbedacodeError('bad-option', message, {
        remedy: 'Until then, text about a stage that is held back could go out.',
      });
    },
  });
  const draft: GuideDraft = { chapters, root, stages: guideStages, stageCount, images: new Map() };
  const imagesOf = await readImages(draft, admitted, admission);
  return {
    ...draft,
    material: chapters.flatMap((chapter, at) => materialOf(chapter, admitted[at] as ListedChapter, imagesOf)),
  };
}

async function readChapter(
  { path, shelf, title, depth }: ListedChapter,
  admission: Admission,
  { warn }: BuildContext,
): Promise<ChapterFile> {
  const name = shelf.nameOf(path);
  const text = readText(path, shelf, warn);
  const toolRoots = foldersAbove(path)
    .reverse()
    .filter((folder) => TOOL_MARKS.some((mark) => shelf.has(`${folder}/${mark}`)));
  const isWithheld = await admission.holdsSecret(path, name, `${text}\n${title ?? ''}`);
  return { name, path, text, title, depth, toolRoots, isWithheld };
}

function refuseUntrusted({ path, shelf, pattern }: ListedChapter, root: string, admission: Admission): void {
  if (!pattern.foundAs) return;
  const real = shelf.follow(path);
  if (within(root, real) === undefined)
    throw untrustedManifest(pattern.foundAs, `${pattern.place} reads outside the source`);
  if (admission.isIgnored(real))
    throw untrustedManifest(
      pattern.foundAs,
      `${pattern.place} asks for the ignored file ${shelf.nameOf(path)}`,
    );
}

function materialOf(
  chapter: ChapterDraft,
  { path, shelf, summary }: ListedChapter,
  imagesOf: Map<unknown, string[]>,
): Guide['material'] {
  const stages = chapter.passages.map(({ stage }) => stage);
  return [
    { path, bytes: shelf.read(path), stages, isText: true },
    ...(summary ? [{ path: summary, stages: stages.slice(0, 1), isText: true }] : []),
    ...chapter.passages.flatMap((passage) =>
      (imagesOf.get(passage) ?? []).map((image) => ({ path: image, stages: [passage.stage] })),
    ),
  ];
}
