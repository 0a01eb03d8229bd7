import { nearest } from '../../format/base/did-you-mean.js';
import { findAnchor } from '../../format/documents/rich-text.js';
import { dottedName, findNamed, type Named } from '../../format/places/find-named.js';
import { parseFragment } from '../../format/places/parse-place.js';
import type { LineRange } from '../../format/snapshot/payload.js';
import { Lines } from '../../format/text/lines.js';
import { clampLines } from '../base/clamp-lines.js';
import type { AnalysisHost } from '../base/host.js';
import type { PlaceFile } from '../base/place-file.js';
import type { AnalysisWarning } from '../base/warning.js';
import { findText } from './find-text.js';
import { findRegions } from './regions.js';

export interface FoundPlace {
  lines: LineRange;
  /** The lines that a listing shows. A region has gaps where markers stand, and between its pieces. */
  ranges: LineRange[];
  /** Set for a section of a document. */
  anchor?: string;
}

/** Why a place is missing or ambiguous, in whole sentences, with the nearest candidates. */
export interface LostPlace {
  problem: string;
}

export type ResolvedPlace = FoundPlace | LostPlace;

const MOST_CANDIDATES = 5;

/** Finds the lines that the part of a place after `#` names. It never guesses. */
export async function resolvePlace(
  file: PlaceFile,
  written: string,
  host: AnalysisHost,
): Promise<ResolvedPlace> {
  const fragment = parseFragment(written);
  if ('lines' in fragment) return resolveLines(file, [fragment.lines]);
  const lines = linesOf(file);
  const { name, text } = fragment;
  const within = name === undefined ? placeOf([[1, lines.count]]) : await resolveName(file, name, host);
  if (!text || 'problem' in within) return within;

  const found = findText(lines, text, within.lines);
  if (found.length === 1) return placeOf(found);
  const where = name === undefined ? file.path : `"${name}" in ${file.path}`;
  const wanted = `"${text.start}"${text.end === undefined ? '' : ` and then "${text.end}"`}`;
  if (found.length === 0) return { problem: `${where} does not hold ${wanted}. Correct the text.` };
  const starts = listOf(found.map(([first]) => String(first)));
  return {
    problem: `${where} holds ${wanted} in several places, on lines ${starts}. Give more of the text, or put a definition's name before it.`,
  };
}

/** Checks line numbers against a file. A last line of `Infinity` is the file's last. */
export function resolveLines(file: PlaceFile, ranges: LineRange[]): ResolvedPlace {
  const lineCount = linesOf(file).count;
  const closed = ranges.map(([first, last]): LineRange => [
    first,
    last === Infinity ? Math.max(first, lineCount) : last,
  ]);
  let problem: string | undefined;
  for (const range of closed)
    clampLines(range, { path: file.path, lineCount }, (clause) => (problem = clause));
  return problem ? { problem: `${problem}. Correct the lines, or name a definition.` } : placeOf(closed);
}

/** @param where The file and line where the place was written. */
export function badPlace(where: string, path: string | undefined, { problem }: LostPlace): AnalysisWarning {
  return { code: 'bad-place', ...(path && { path }), message: `${where}: ${problem}` };
}

async function resolveName(file: PlaceFile, name: string, host: AnalysisHost): Promise<ResolvedPlace> {
  const regions = findRegions(linesOf(file));
  const region = regions.get(name);
  if (region?.length) return placeOf(region);
  if (region)
    return {
      problem: `the region "${name}" of ${file.path} is empty, or has no marker at its end. Correct its markers.`,
    };
  if (!host.namesIn)
    return {
      problem: `${file.path} has no region "${name}", and definitions and keys are found only in a snapshot. Give lines or a text.`,
    };

  const all = await namesIn(file, host);
  const section =
    all[
      findAnchor(
        all.map(({ anchor = '' }) => anchor),
        name,
      )
    ];
  const found = section ? [section] : findNamed(all, name, linesOf(file));
  const [only] = found;
  if (only && found.length === 1) return { ...placeOf(only.pieces ?? [only.lines]), anchor: only.anchor };
  if (only) {
    const choices = listOf(found.map((each) => `${each.name} (line ${each.lines[0]})`));
    return {
      problem: `"${name}" is ambiguous in ${file.path}: it may be ${choices}. Qualify the name, or point at a text that only one has.`,
    };
  }
  const hint = nearestNames(name, [...regions.keys(), ...all.map((each) => each.name)]);
  return { problem: `${file.path} has nothing named "${name}". ${hint}` };
}

/** A sentence with the names that are most like a lost one. */
export function nearestNames(written: string, names: string[]): string {
  const lastOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);
  const last = lastOf(dottedName(written));
  const close = nearest(last, names.map(lastOf));
  const isPart = (name: string): boolean => lastOf(name).toLowerCase().includes(last.toLowerCase());
  const candidates = new Set([
    ...names.filter((name) => lastOf(name) === last),
    ...names.filter((name) => lastOf(name) === close),
    ...names.filter(isPart),
  ]);
  if (candidates.size > 0)
    return `Did you mean ${listOf(
      [...candidates].map((name) => `"${name}"`),
      'or',
    )}?`;
  return names.length > 0
    ? `It has ${listOf([...new Set(names)])}.`
    : 'Correct the name, or give lines or a text.';
}

export function listOf(items: string[], word = 'and'): string {
  const more = items.length - MOST_CANDIDATES;
  const shown = more > 0 ? [...items.slice(0, MOST_CANDIDATES), `${more} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${word} ${shown.at(-1)}` : shown.join('');
}

function placeOf(ranges: LineRange[]): FoundPlace {
  const ends = ranges.flat();
  return { lines: [Math.min(...ends), Math.max(...ends)], ranges };
}

const linesByFile = new WeakMap<PlaceFile, Lines>();
const namesByFile = new WeakMap<PlaceFile, Promise<Named[]>>();

export function linesOf(file: PlaceFile): Lines {
  if (!linesByFile.has(file)) linesByFile.set(file, new Lines(file.text));
  return linesByFile.get(file) as Lines;
}

export function namesIn(file: PlaceFile, host: AnalysisHost): Promise<Named[]> {
  if (!namesByFile.has(file)) namesByFile.set(file, host.namesIn?.(file) ?? Promise.resolve([]));
  return namesByFile.get(file) as Promise<Named[]>;
}
