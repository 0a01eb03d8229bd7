import type { LineRange } from '../../format/snapshot/payload.js';
import { formatLineRange } from '../../format/text/lines.js';
import type { FileOptions, NoteOptions, Placed } from '../base/author-options.js';
import type { AnalysisHost } from '../base/host.js';
import type { PlaceFile } from '../base/place-file.js';
import type { AnalysisWarn } from '../base/warning.js';
import { badPlace, resolvePlace, type FoundPlace } from '../places/resolve-place.js';
import { splitMarks } from './parse-marks.js';

type Find = (fragment: string, where: string) => Promise<FoundPlace | undefined>;

/** Braces that hold a place and not line numbers. */
const PLACE_IN_BRACES = /^\{\s*([^\d\s,-].*?)\s*\}$/s;

/**
 * Writes each place in a file's options as lines, which is all that the analysers read. What is lost is warned
 * of and points at the file alone, so a lost note joins the description.
 */
export async function withPlacesAsLines(
  options: Placed<FileOptions>,
  file: PlaceFile,
  { host, warn }: { host: AnalysisHost; warn: AnalysisWarn },
): Promise<Placed<FileOptions>> {
  const find: Find = async (fragment, where) => {
    const place = await resolvePlace(file, fragment.replace(/^#/, ''), host);
    if (!('problem' in place)) return place;
    warn(badPlace(where, file.path, place));
    return undefined;
  };
  const result = { ...options };
  if (options.at !== undefined) {
    const excerpt = await find(options.at, options.place('at'));
    result.lines = excerpt && formatRanges(excerpt.ranges);
  }
  if (options.marks !== undefined)
    result.marks = await placeMarks(options.marks, options.place('marks'), find);
  if (!options.notes?.some(({ at }) => at !== undefined)) return result;

  const notes: (NoteOptions & { position: number })[] = [];
  for (const [position, note] of options.notes.entries()) {
    const found =
      note.at === undefined ? undefined : await find(note.at, options.place('notes', position, 'at'));
    if (found) notes.push({ ...note, position, lines: formatLineRange(found.lines) });
    else if (note.at === undefined) notes.push({ ...note, position });
    else result.description = [result.description, note.text].filter(Boolean).join('\n\n');
  }
  return {
    ...result,
    notes,
    place: (...keys) =>
      keys[0] === 'notes'
        ? options.place('notes', notes[Number(keys[1])]?.position ?? 0, ...keys.slice(2))
        : options.place(...keys),
  };
}

async function placeMarks(marks: string, where: string, find: Find): Promise<string> {
  const written: string[] = [];
  for (const { typed = '', name = 'highlight', lines = '' } of splitMarks(marks, where)) {
    const fragment = PLACE_IN_BRACES.exec(lines)?.[1];
    const found = fragment === undefined ? undefined : await find(fragment, where);
    if (found) written.push(`${name}={${formatRanges(found.ranges)}}`);
    else if (fragment === undefined) written.push(typed);
  }
  return written.join(' ');
}

function formatRanges(ranges: LineRange[]): string {
  return ranges.map(formatLineRange).join(',');
}
