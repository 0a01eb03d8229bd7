import { didYouMean } from '../../format/base/did-you-mean.js';
import { formatCount } from '../../format/base/format-count.js';
import { fromTypedPath } from '../../format/base/tree-path.js';
import type { LineRange, TourStep } from '../../format/snapshot/payload.js';
import type { Lines } from '../../format/text/lines.js';
import { clampLines } from '../base/clamp-lines.js';
import type { PlaceFile } from '../base/place-file.js';
import { carryLines } from '../places/carry-lines.js';
import type { PlaceTools } from '../places/place-tools.js';
import { badPlace, linesOf, listOf, resolvePlace, type LostPlace } from '../places/resolve-place.js';
import { foldersOf, hasPath, stageNamed } from '../places/stage-paths.js';
import type { StepDraft, StepTarget, TourDraft } from './tour-draft.js';

export type StepLocation = Omit<TourStep, 'title' | 'text'>;

/** A step that is being looked up. */
interface Search {
  step: StepDraft;
  tour: TourDraft;
  path?: string;
  /** Names the step, and where one of its keys was written. */
  where(key: string): string;
  /** `hint` is a sentence with a space before it, or empty. */
  report(key: string, problem: string, hint?: string): void;
}

/** Enough of a pattern's matches to tell the author of. */
const MOST_MATCHES = 50;

/** Looks up the steps of tours in the files. A step that misses is reported, and keeps what it did find. */
export class StepLocator {
  /** A tour from someone else's repository could otherwise spend the time budget once for every step. */
  #slowPatternsLeft = 2;

  constructor(private readonly tools: PlaceTools) {}

  async locate(tour: TourDraft): Promise<StepLocation[]> {
    const { stages, warn } = this.tools;
    const locations: StepLocation[] = [];
    let stage = 0;
    for (const [index, step] of tour.steps.entries()) {
      const path = step.path === undefined ? undefined : fromTypedPath(step.path);
      const name = `Step ${index + 1}${step.title ? ` ("${step.title}")` : ''} of "${tour.title}"`;
      const where: Search['where'] = (key) => `${name}, at ${step.place(key)}`;
      const report: Search['report'] = (key, problem, hint) => {
        const message = `${where(key)}: ${problem}.${hint || ' Correct the step.'}`;
        warn({ code: 'tour-step', ...(path && { path }), message });
      };
      const search = { step, tour, path, where, report };
      stage = tour.path
        ? stages.findLastIndex(({ isLocked }) => !isLocked)
        : this.#chooseStage(search, stage);
      locations.push({ ...(await this.#locateIn(stage, search)), ...(stages.length > 1 && { stage }) });
    }
    return locations;
  }

  /** Says whether any stage has a file or folder, and that line of it. */
  exists(path: string, line = 0): boolean {
    return this.tools.stages.some((stage) => {
      if (line === 0 || !stage.files.has(path)) return hasPath(stage, path);
      const file = stage.files.get(path)?.();
      return file !== undefined && linesOf(file).count >= line;
    });
  }

  #chooseStage({ step: { stage: named }, path = '', report }: Search, previous: number): number {
    const { stages } = this.tools;
    if (named !== undefined) {
      const index = stageNamed(named, stages);
      if (index !== undefined) return index;
      const problem = `there is no stage ${JSON.stringify(named)} in a snapshot of ${formatCount(stages.length, 'stage')}`;
      const titles = stages.map(({ title }) => title);
      report('stage', problem, typeof named === 'string' ? didYouMean(named, titles) : '');
    }
    const first = stages.findIndex((stage) => hasPath(stage, path));
    return first < 0 || hasPath(stages[previous], path) ? previous : first;
  }

  async #locateIn(stageIndex: number, search: Search): Promise<StepLocation> {
    const { stages } = this.tools;
    const { path, report } = search;
    const { target } = search.step;
    const stage = stages[stageIndex];
    // The root is no row of the tree, so there is nothing to point at.
    if (!path || !stage) {
      if (target) report(keyOf(target), 'it points into a file but names none');
      return {};
    }
    const where = stages.length > 1 ? `stage "${stage.title}"` : 'the snapshot';
    const read = stage.files.get(path);
    if (!read && hasPath(stage, path)) {
      if (target) report(keyOf(target), `${path} is a folder, so it has no lines`);
      return { folder: path };
    }
    if (!read) {
      const hint = didYouMean(path, [...stage.files.keys(), ...foldersOf(stage)]);
      const remedy = ' Correct the step; if the file exists, --dry-run says why it is out.';
      report('file', `${path} is not in ${where}`, hint || remedy);
      return {};
    }
    const file = target && read();
    if (target && file) {
      const name = stages.length > 1 ? `${path} in ${where}` : path;
      const found = await this.#find(target, file, name, search);
      if (!('problem' in found)) return { file: path, ...found };
      this.tools.warn(badPlace(search.where(keyOf(target)), path, found));
    } else if (target && !('isOptional' in target))
      report(keyOf(target), `${path} is binary, so it has no lines`);
    return { file: path };
  }

  async #find(
    target: StepTarget,
    file: PlaceFile,
    name: string,
    search: Search,
  ): Promise<StepLocation | LostPlace> {
    const report = (problem: string): void => search.report(keyOf(target), problem);
    if ('at' in target) {
      const place = await resolvePlace(file, target.at, this.tools.host);
      return 'problem' in place ? place : { lines: place.lines };
    }
    if ('lines' in target) {
      const carried = await this.#carry(target, file, search.tour);
      return 'problem' in carried ? carried : findRange(carried, linesOf(file), name, report);
    }
    if ('pattern' in target) return this.#match(target, linesOf(file), name, search);
    report(`/${target.brokenPattern}/, for ${name}, is not a regular expression`);
    return {};
  }

  /** Tours that name a ref were built without it before, so one that cannot be read is no fault. */
  async #carry(
    target: LinesTarget,
    file: PlaceFile,
    { ref, path }: TourDraft,
  ): Promise<LinesTarget | LostPlace> {
    const text = ref === undefined ? undefined : await this.tools.readAtRef?.(ref, file.path);
    if (ref === undefined || text === undefined) return target;
    if (typeof text === 'string') return { ...target, ...carryLines(target.lines, { ref, text }, file) };
    if (!text.isUnreadable) return text;
    const message = `${path}: its lines are taken as they stand, since ${text.problem}`;
    this.tools.advise({ code: 'ref-unreadable', message });
    return target;
  }

  #match({ pattern, isOptional }: PatternTarget, lines: Lines, name: string, search: Search): StepLocation {
    const report = (problem: string): StepLocation => {
      search.report('pattern', problem);
      return {};
    };
    const typed = `/${pattern.source}/`;
    if (this.#slowPatternsLeft === 0)
      return report(`${typed} was not tried on ${name}, since other patterns took too long`);
    const outcome = this.tools.host.withinBudget(lines.text.length, () => matchedLines(pattern, lines));
    if (!outcome) {
      this.#slowPatternsLeft--;
      return report(`${typed} took too long on ${name}`);
    }
    const [first, ...others] = outcome.value;
    if (!first) {
      const aside = lines.text.includes(pattern.source)
        ? ' (it is a regular expression, so escape its brackets and signs)'
        : '';
      return isOptional ? {} : report(`${typed} matches nothing in ${name}${aside}`);
    }
    const starts = [...new Set(others.map(([line]) => line))].filter((line) => line !== first[0]);
    if (starts.length > 0 && !isOptional) {
      const message = `${search.where('pattern')}: ${typed} points at line ${first[0]} of ${name}, and also matches at ${listOf(starts.map(String))}.`;
      this.tools.advise({ code: 'several-matches', message });
    }
    return { lines: first };
  }
}

type LinesTarget = Extract<StepTarget, { lines: unknown }>;
type PatternTarget = Extract<StepTarget, { pattern: unknown }>;

function matchedLines({ source }: RegExp, lines: Lines): LineRange[] {
  const found: LineRange[] = [];
  for (const match of lines.count === 0 ? [] : lines.text.matchAll(new RegExp(source, 'gm'))) {
    // `^\s*name` also takes in the empty lines above the one that it is meant to find.
    const start = match.index + Math.max(0, match[0].search(/\S/));
    const last = Math.max(start, match.index + match[0].trimEnd().length - 1);
    if (found.push([lines.numberAt(start), lines.numberAt(last)]) === MOST_MATCHES) break;
  }
  return found;
}

function findRange(
  { lines: [first, last], columns }: LinesTarget,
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
  if ('at' in target) return 'at';
  return 'lines' in target ? 'lines' : 'pattern';
}
