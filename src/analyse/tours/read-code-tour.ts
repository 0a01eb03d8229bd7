import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { messageOf } from '../../format/base/errors.js';
import { Lines } from '../../format/text/lines.js';
import { baseName } from '../../format/base/tree-path.js';
import { asArray, asObject, asString, type JsonObject } from '../../format/base/json-values.js';
import type { AnalysisWarn } from '../base/warning.js';
import { splitTitle, type StepDraft, type StepTarget, type TourDraft } from './tour-draft.js';

/** Reads a file of VS Code's CodeTour. Its `when`, `commands` and `view` are never looked at. */
export function readCodeTour(
  path: string,
  text: string | undefined,
  warn: AnalysisWarn,
): TourDraft | undefined {
  const tour = parseTour(text);
  if (typeof tour === 'string') {
    const message = `The tour ${path} was left out: ${tour}. Mend the file, or exclude it.`;
    warn({ code: 'tour-unreadable', path, message });
    return undefined;
  }
  const title = asString(tour.title) ?? (baseName(path).replace(/\.\w+$/, '') || path);
  const { number } = splitTitle(title);
  const marker = asString(tour.stepMarker) ?? (number === undefined ? undefined : `CT${number}`);
  const steps = asArray(tour.steps)
    .map(asObject)
    .map((step, index): StepDraft => ({
      title: asString(step.title),
      description: disarm(asString(step.description) ?? ''),
      path: asString(step.file) ?? asString(step.directory),
      target: asString(step.file) ? (targetOf(step) ?? markerTarget(marker, index + 1)) : undefined,
      place: () => `${path} (steps[${index}])`,
    }));
  const description = asString(tour.description);
  return {
    title,
    description: description && disarm(description),
    steps,
    path,
    ref: asString(tour.ref),
    isPrimary: tour.isPrimary === true,
    nextTitle: asString(tour.nextTour),
  };
}

/** The tour, or a clause that says why there is none. */
function parseTour(text: string | undefined): JsonObject | string {
  if (text === undefined) return 'it is not text';
  const errors: ParseError[] = [];
  let tour: JsonObject;
  try {
    tour = asObject(parse(text, errors, { allowTrailingComma: true }));
  } catch (error) {
    // The parser recurses, so deep nesting overflows the stack.
    return `it cannot be parsed (${messageOf(error)})`;
  }
  const [error] = errors;
  if (!error) return asArray(tour.steps).length > 0 ? tour : 'it has no steps';
  const problem = printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&');
  return `it is not JSON (${problem.toLowerCase()} on line ${new Lines(text).numberAt(error.offset)})`;
}

/** A step with a selection also has a `line`, which only says where VS Code puts the comment. */
function targetOf(step: JsonObject): StepTarget | undefined {
  const [start, end] = [asObject(step.selection).start, asObject(step.selection).end]
    .map(asObject)
    .map(({ line, character }) => ({ line: countOf(line) ?? 0, column: (countOf(character) ?? 1) - 1 }))
    .filter(({ line }) => line > 0)
    .sort((a, b) => a.line - b.line || a.column - b.column);
  if (start && end) return { lines: [start.line, end.line], columns: [start.column, end.column] };
  const line = countOf(step.line);
  if (line) return { lines: [line, line] };
  const pattern = asString(step.pattern);
  if (pattern === undefined) return undefined;
  try {
    return { pattern: new RegExp(pattern, 'm') };
  } catch {
    return { brokenPattern: pattern };
  }
}

/** A step with no line or pattern points at the comment that names it, such as `CT2.3`. */
function markerTarget(marker: string | undefined, stepNumber: number): StepTarget | undefined {
  if (marker === undefined) return undefined;
  return { pattern: new RegExp(`${marker.replace(/\W/g, '\\$&')}\\.${stepNumber}(?!\\d)`), isOptional: true };
}

/** CodeTour does arithmetic on these, so it takes `"2"` for 2. */
function countOf(value: unknown): number | undefined {
  const count = typeof value === 'string' || typeof value === 'number' ? Number(value) : NaN;
  return Number.isSafeInteger(count) && count >= 1 ? count : undefined;
}

/** Turns `>> command` lines into code, and strips command links of the arguments that Markdown cannot read. */
function disarm(markdown: string): string {
  let fence: string | undefined;
  const disarmLine = (line: string): string => {
    const [, marks, rest] = /^\s*(`{3,}(?=[^`]*$)|~{3,})(.*)/.exec(line) ?? [];
    if (fence !== undefined) {
      if (marks?.startsWith(fence) && !rest?.trim()) fence = undefined;
      return line;
    }
    fence = marks;
    const command = /^>>\s+(.*)/.exec(line)?.[1];
    if (command) return `~~~~~~~~bash\n${command}\n~~~~~~~~`;
    return line.replace(/(\]\(command:[\w.+-]+)\?\[.{0,2000}?\](?=\)| ")/g, '$1');
  };
  return markdown
    .split(/\r\n?|\n/)
    .map(disarmLine)
    .join('\n');
}
