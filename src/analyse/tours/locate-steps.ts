import { didYouMean } from '../../format/base/did-you-mean.js';
import { formatCount } from '../../format/base/format-count.js';
import { countLines, Lines } from '../../format/text/lines.js';
import type { TourStep } from '../../format/snapshot/payload.js';
import { foldersAbove, fromTypedPath } from '../../format/base/tree-path.js';
import { clampLines } from '../base/clamp-lines.js';
import type { WithinBudget } from '../base/host.js';
import type { AnalysisWarn } from '../base/warning.js';
import type { StepDraft, StepTarget, TourDraft } from './tour-draft.js';

export interface TourStage {
  title: string;
  /** The text of each tree path; undefined for a binary file. */
  files: Map<string, () => string | undefined>;
}

export type StepLocation = Omit<TourStep, 'title' | 'text'>;

/** Warns of a key of the step. `hint` is a sentence with a space before it, or empty. */
type ReportProblem = (key: string, problem: string, hint?: string) => void;

/** Looks up the steps of tours in the files. A step that misses is reported, and keeps what it did find. */
export class StepLocator {
  readonly #folders = new Map<TourStage, Set<string>>();
  readonly #stages: TourStage[];
  readonly #warn: AnalysisWarn;
  readonly #withinBudget: WithinBudget;
  /** A tour from someone else's repository could otherwise spend the time budget once for every step. */
  #slowPatternsLeft = 2;

  constructor(stages: TourStage[], warn: AnalysisWarn, withinBudget: WithinBudget) {
    this.#stages = stages;
    this.#warn = warn;
    this.#withinBudget = withinBudget;
  }

  locate(tour: TourDraft): StepLocation[] {
    let stage = 0;
    return tour.steps.map((step, index) => {
      const path = step.path === undefined ? undefined : fromTypedPath(step.path);
      const report: ReportProblem = (key, problem, hint) => {
        const name = `Step ${index + 1}${step.title ? ` ("${step.title}")` : ''} of "${tour.title}"`;
        const message = `${name}, at ${step.place(key)}: ${problem}.${hint || ' Correct the step.'}`;
        this.#warn({ code: 'tour-step', ...(path && { path }), message });
      };
      stage = tour.path ? this.#stages.length - 1 : this.#chooseStage(step, path, stage, report);
      return { ...this.#locateIn(stage, step, path, report), ...(this.#stages.length > 1 && { stage }) };
    });
  }

  /** Says whether any stage has a file or folder, and that line of it. */
  exists(path: string, line = 0): boolean {
    return (
      path === '' ||
      this.#stages.some((stage) => {
        const read = stage.files.get(path);
        return read ? line === 0 || countLines(read() ?? '') >= line : this.#foldersOf(stage).has(path);
      })
    );
  }

  #chooseStage(
    { stage: named }: StepDraft,
    path: string | undefined,
    previous: number,
    report: ReportProblem,
  ): number {
    const stages = this.#stages;
    if (named !== undefined) {
      const titles = stages.map((stage) => stage.title);
      const index =
        typeof named === 'string' && titles.includes(named) ? titles.indexOf(named) : Number(named) - 1;
      if (stages[index]) return index;
      const problem = `there is no stage ${JSON.stringify(named)} in a snapshot of ${formatCount(stages.length, 'stage')}`;
      report('stage', problem, typeof named === 'string' ? didYouMean(named, titles) : '');
    }
    const hasPath = (stage: TourStage | undefined): boolean =>
      path === undefined ||
      (stage !== undefined && (stage.files.has(path) || this.#foldersOf(stage).has(path)));
    return hasPath(stages[previous]) || !stages.some(hasPath) ? previous : stages.findIndex(hasPath);
  }

  #locateIn(
    stageIndex: number,
    { target }: StepDraft,
    path: string | undefined,
    report: ReportProblem,
  ): StepLocation {
    const stage = this.#stages[stageIndex];
    // The root is no row of the tree, so there is nothing to point at.
    if (!path || !stage) {
      if (target) report(keyOf(target), 'it points into a file but names none');
      return {};
    }
    const where = this.#stages.length > 1 ? `stage "${stage.title}"` : 'the snapshot';
    const read = stage.files.get(path);
    if (!read) {
      const folders = this.#foldersOf(stage);
      if (folders.has(path)) {
        if (target) report(keyOf(target), `${path} is a folder, so it has no lines`);
        return { folder: path };
      }
      const hint = didYouMean(path, [...stage.files.keys(), ...folders]);
      report(
        'file',
        `${path} is not in ${where}`,
        hint || ' Correct the step; if the file exists, --dry-run says why it is out.',
      );
      return {};
    }
    if (!target) return { file: path };
    const text = read();
    if (text !== undefined) {
      const name = this.#stages.length > 1 ? `${path} in ${where}` : path;
      return {
        file: path,
        ...this.#find(target, new Lines(text), name, (problem) => report(keyOf(target), problem)),
      };
    }
    if (!('isOptional' in target)) report(keyOf(target), `${path} is binary, so it has no lines`);
    return { file: path };
  }

  #find(target: StepTarget, lines: Lines, name: string, report: (problem: string) => void): StepLocation {
    if ('lines' in target) return findRange(target, lines, name, report);
    if ('brokenPattern' in target) {
      report(`/${target.brokenPattern}/, for ${name}, is not a regular expression`);
      return {};
    }
    const typed = `/${target.pattern.source}/`;
    if (this.#slowPatternsLeft === 0) {
      report(`${typed} was not tried on ${name}, since other patterns took too long`);
      return {};
    }
    const search = this.#withinBudget(lines.text.length, () => target.pattern.exec(lines.text));
    if (!search) {
      this.#slowPatternsLeft--;
      report(`${typed} took too long on ${name}`);
      return {};
    }
    const match = search.value;
    if (!match || lines.count === 0) {
      const aside = lines.text.includes(target.pattern.source)
        ? ' (it is a regular expression, so escape its brackets and signs)'
        : '';
      if (!target.isOptional) report(`${typed} matches nothing in ${name}${aside}`);
      return {};
    }
    // `^\s*name` also takes in the empty lines above the one that it is meant to find.
    const start = match.index + Math.max(0, match[0].search(/\S/));
    const last = Math.max(start, match.index + match[0].trimEnd().length - 1);
    return { lines: [lines.numberAt(start), lines.numberAt(last)] };
  }

  #foldersOf(stage: TourStage): Set<string> {
    let folders = this.#folders.get(stage);
    if (!folders) {
      folders = new Set([...stage.files.keys()].flatMap(foldersAbove));
      this.#folders.set(stage, folders);
    }
    return folders;
  }
}

function findRange(
  { lines: [first, last], columns }: Extract<StepTarget, { lines: unknown }>,
  lines: Lines,
  name: string,
  report: (problem: string) => void,
): StepLocation {
  // A selection of whole lines ends at the start of the next, which may be past the last.
  const isToLineEnd = last > first && columns?.[1] === 0;
  const range = clampLines(
    [first, isToLineEnd ? last - 1 : last],
    { path: name, lineCount: lines.count },
    report,
  );
  if (!range || !columns) return range ? { lines: range } : {};
  const offsetOf = (lineNumber: number, column: number): number =>
    Math.min(lines.startOf(lineNumber) + column, lines.endOf(lineNumber));
  const start = offsetOf(first, columns[0]);
  const end = offsetOf(range[1], range[1] === last ? columns[1] : Infinity);
  return start < end ? { lines: range, span: [start, end] } : { lines: range };
}

function keyOf(target: StepTarget): string {
  return 'lines' in target ? 'lines' : 'pattern';
}
