import { didYouMean } from '../../format/base/did-you-mean.js';
import type { LineRange, Tour } from '../../format/snapshot/payload.js';
import type { RichText } from '../../format/documents/rich-text.js';
import { comparePaths } from '../../format/base/tree-path.js';
import type { ManifestStep } from '../base/author-options.js';
import { readLineRange, readPattern } from '../base/manifest-syntax.js';
import type { PlaceStage } from '../base/place-file.js';
import type { AnalysisWarn } from '../base/warning.js';
import { loadLibraries } from '../documents/load-libraries.js';
import { renderMarkdown } from '../documents/render-markdown.js';
import type { HighlightSnippet } from '../highlight/tokenize.js';
import type { PlaceTools } from '../places/place-tools.js';
import { isTourFile } from './is-tour-file.js';
import { StepLocator, type StepLocation } from './locate-steps.js';
import { readCodeTour } from './read-code-tour.js';
import { titleAndText } from './step-heading.js';
import { stepLinker } from './step-links.js';
import { splitTitle, type StepDraft, type TourDraft } from './tour-draft.js';

export interface TourInput extends PlaceTools {
  /** The title of the manifest's tour. */
  title: string;
  steps: ManifestStep[];
  /** See `TourDraft`. */
  stepNumbers?: number[];
  highlight: HighlightSnippet;
}

/** The manifest's tour, if it has steps, and then the CodeTour files of the last stage. */
export async function buildTours({
  title,
  steps,
  stepNumbers,
  highlight,
  ...tools
}: TourInput): Promise<Tour[]> {
  const { stages, warn, host } = tools;
  const { withinBudget } = host;
  const own: TourDraft[] = steps.length > 0 ? [{ title, steps: steps.map(draftStep), stepNumbers }] : [];
  const drafts = [
    ...own,
    ...findCodeTours(
      stages.findLast(({ isLocked }) => !isLocked),
      warn,
    ),
  ];
  const locator = new StepLocator(tools);
  const locations: StepLocation[][] = [];
  for (const draft of drafts) locations.push(await locator.locate(draft));
  const linkTo = stepLinker(drafts);
  const markdowns = drafts.flatMap((draft) =>
    [draft, ...draft.steps].flatMap(({ description }) => description ?? []),
  );
  const libraries = await loadLibraries(markdowns, host);

  return drafts.map((draft, tourIndex) => {
    const render = (markdown: string, place: string): RichText => {
      const context = {
        folder: '',
        highlight,
        libraries,
        isProse: true,
        reference: (label: string) => linkTo(label, tourIndex),
      };
      const rendered = withinBudget(markdown.length, () => renderMarkdown(markdown, context));
      // CodeTour files are read as they are, and may link to what only an editor has.
      for (const { file, lines } of draft.path ? [] : fileLinks(rendered?.value)) {
        if (locator.exists(file, lines?.[0])) continue;
        const target = lines ? `line ${lines[0]} of ${file}` : file;
        warn({
          code: 'tour-step',
          path: file,
          message: `${place}: a link leads to ${target}, which is not in the snapshot. Correct the link.`,
        });
      }
      if (rendered) return rendered.value;
      warn({
        code: 'time-budget',
        message: `The Markdown at ${place} took too long, so it is shown as typed.`,
      });
      return [{ tag: 'pre', children: [markdown] }];
    };
    const next = nextOf(draft, drafts, warn);
    return {
      title: draft.title,
      ...(draft.description && { description: render(draft.description, draft.path ?? title) }),
      steps: draft.steps.map((step, index) => ({
        ...titleAndText(step.title, render(step.description, step.place('description'))),
        ...locations[tourIndex]?.[index],
        ...numberOf(step, index, draft),
      })),
      ...(next !== undefined && next !== tourIndex && { next }),
    };
  });
}

function numberOf(
  { number = 0 }: StepDraft,
  position: number,
  { stepNumbers }: TourDraft,
): { number?: number } {
  const inWhole = stepNumbers?.indexOf(number) ?? position;
  return inWhole === position ? {} : { number: inWhole + 1 };
}

function fileLinks(nodes: RichText = []): { file: string; lines?: LineRange }[] {
  return nodes.flatMap((node) => {
    if (typeof node === 'string') return [];
    const { link, children } = node;
    return link && 'file' in link && link.file !== undefined
      ? { ...link, file: link.file }
      : fileLinks(children);
  });
}

/** A place wins over `lines`, and those over `pattern`, as in CodeTour. */
function draftStep(step: ManifestStep): StepDraft {
  const pattern =
    step.pattern === undefined ? undefined : readPattern(step.pattern, '', step.place('pattern'));
  const lines = step.lines === undefined ? undefined : readLineRange(step.lines, step.place('lines'));
  return {
    title: step.title,
    description: step.description ?? '',
    path: step.file,
    target: (step.at && { at: step.at.replace(/^#/, '') }) || (lines ? { lines } : pattern && { pattern }),
    stage: step.stage,
    number: step.number,
    place: (key) => step.place(key),
  };
}

/** The primary tour first, then numbered titles by number, then the rest by path. */
function findCodeTours(stage: PlaceStage | undefined, warn: AnalysisWarn): TourDraft[] {
  const rank = ({ title, isPrimary }: TourDraft): number =>
    isPrimary ? -1 : (splitTitle(title).number ?? Number.MAX_SAFE_INTEGER);
  return [...(stage?.files.keys() ?? [])]
    .filter(isTourFile)
    .sort(comparePaths)
    .flatMap((path) => readCodeTour(path, stage?.files.get(path)?.()?.text, warn) ?? [])
    .sort((a, b) => rank(a) - rank(b));
}

/** The index of the tour that follows, if one does. */
function nextOf(
  { title, nextTitle, path }: TourDraft,
  tours: TourDraft[],
  warn: AnalysisWarn,
): number | undefined {
  if (nextTitle === undefined) {
    const { number } = splitTitle(title);
    if (number === undefined) return undefined;
    const numberedNext = tours.findIndex((tour) => splitTitle(tour.title).number === number + 1);
    return numberedNext < 0 ? undefined : numberedNext;
  }
  // Only CodeTour files are candidates. The manifest's tour has the snapshot's title, and could match by chance.
  const index = tours.findIndex((tour) => tour.path && tour.title === nextTitle);
  if (index >= 0) return index;
  const titles = tours.map((tour) => tour.title);
  const hint = didYouMean(nextTitle, titles) || ' Correct or remove it.';
  warn({
    code: 'tour-step',
    path,
    message: `The nextTour of ${path} is "${nextTitle}", but no tour has that title.${hint}`,
  });
  return undefined;
}
