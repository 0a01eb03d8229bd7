import { didYouMean } from '../../format/base/did-you-mean.js';
import { parseFragment, splitPlace } from '../../format/places/parse-place.js';
import type { LineRange } from '../../format/snapshot/payload.js';
import type { PlaceFile } from '../base/place-file.js';
import { carryLines } from '../places/carry-lines.js';
import type { PlaceTools } from '../places/place-tools.js';
import {
  linesOf,
  resolveLines,
  resolvePlace,
  type LostPlace,
  type ResolvedPlace,
} from '../places/resolve-place.js';
import { hasPath } from '../places/stage-paths.js';
import type { GuideDraft } from './guide-draft.js';
import { absolutePaths, inStage, type StagePath, type Written } from './locate.js';

export interface GuideTools extends PlaceTools {
  /** False for a stage that this part of a snapshot must tell nothing of. */
  isOpen(stage: number): boolean;
}

/** Looks up the paths and places of a guide in the stages. */
export class GuidePlaces {
  constructor(
    private readonly guide: GuideDraft,
    private readonly tools: GuideTools,
  ) {}

  /** A place whose path may hold a `#` of its own. */
  split(place: string, written: Written): { path: string; fragment?: string } {
    return splitPlace(place, (path) => this.#candidates(path, written).some((each) => this.#exists(each)));
  }

  /** The file or folder that a path means. In a stage that is not open, nothing is looked up. */
  find(typed: string, written: Written): StagePath | LostPlace {
    const candidates = this.#candidates(typed, written);
    const found =
      candidates.find((each) => this.#exists(each)) ??
      candidates.find(({ stage }) => !this.tools.isOpen(stage));
    return found ?? { problem: this.#explainMissing(typed, candidates[0], written.stage) };
  }

  fileAt({ stage, path }: StagePath): PlaceFile | undefined {
    return this.tools.stages[stage]?.files.get(path)?.();
  }

  /** @param ref The commit at which line numbers were counted. */
  async resolve(file: PlaceFile, target: string | LineRange[], ref?: string): Promise<ResolvedPlace> {
    const parsed = typeof target === 'string' && parseFragment(target);
    if (parsed && !('lines' in parsed)) return resolvePlace(file, String(target), this.tools.host);
    const ranges = parsed ? [parsed.lines] : (target as LineRange[]);
    const fromEnd = (line: number): number => (line < 0 ? Math.max(1, linesOf(file).count + 1 + line) : line);
    const text = ref === undefined ? undefined : await this.tools.readAtRef?.(ref, file.path);
    if (typeof text === 'object') return text;
    const now: LineRange[] = [];
    for (const [first, last] of ranges) {
      const lines: LineRange = [fromEnd(first), fromEnd(last)];
      if (lines[0] > lines[1])
        return { problem: `the lines ${first} to ${last} run backwards. Correct them.` };
      const carried =
        ref === undefined || text === undefined ? { lines } : carryLines(lines, { ref, text }, file);
      if ('problem' in carried) return carried;
      // The tools that write lines without `#L` read a range up to the file's end.
      const [from, to] = carried.lines;
      now.push([from, !parsed && to > linesOf(file).count ? Infinity : to]);
    }
    return resolveLines(file, now);
  }

  #candidates(typed: string, written: Written): StagePath[] {
    const paths = absolutePaths(typed, written, this.guide);
    return paths.flatMap((path) => inStage(path, written.stage, this.guide.stages) ?? []);
  }

  #exists({ stage, path }: StagePath): boolean {
    return this.tools.isOpen(stage) && hasPath(this.tools.stages[stage], path);
  }

  #explainMissing(typed: string, meant: StagePath | undefined, present: number): string {
    const { stages } = this.tools;
    const paths = [...(stages[meant?.stage ?? present]?.files.keys() ?? [])];
    if (!meant) {
      const end = typed.replaceAll('\\', '/').replace(/^(?:\.\.?\/)+/, '');
      const hint =
        didYouMean(
          `/${end}`,
          paths.map((path) => `/${path}`),
        ) || ' A path that starts with / starts at the source.';
      return `${typed} lies outside the source.${paths.includes(end) ? ` Did you mean "/${end}"?` : hint}`;
    }
    const elsewhere = stages.findIndex((_, stage) => this.#exists({ stage, path: meant.path }));
    if (elsewhere >= 0)
      return `${meant.path} is not in stage ${meant.stage + 1}, but in stage ${elsewhere + 1}. Set the stage before it.`;
    return `${meant.path} is not in the snapshot.${didYouMean(meant.path, paths) || ' If it exists, --dry-run says why it is out.'}`;
  }
}
