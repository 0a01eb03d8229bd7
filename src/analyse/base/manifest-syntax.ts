import { EmbedacodeError, messageOf } from '../../format/base/errors.js';
import { parseLineRange } from '../../format/text/lines.js';
import type { LineRange } from '../../format/snapshot/payload.js';

/** Reads `10`, `10-20` or `1-3,10-20`, with or without braces. */
export function readLineRanges(value: string | number, place: string): LineRange[] {
  return String(value)
    .replace(/^\s*\{(.*)\}\s*$/s, '$1')
    .split(',')
    .map((part) => readLineRange(part, place));
}

export function readLineRange(value: string | number, place: string): LineRange {
  const range = parseLineRange(String(value));
  if (range) return range;
  throw syntaxError(
    place,
    `"${String(value).trim()}" is not a range of lines.`,
    'Write a line as 10 and a range as 10-20, counting from 1.',
  );
}

/** In the result, `^` and `$` match at each line. */
export function readPattern(source: string, flags: string, place: string): RegExp {
  try {
    return new RegExp(source, [...new Set(`${flags}gm`)].join(''));
  } catch (cause) {
    // V8 puts the pattern, with our flags, before the reason.
    const reason = messageOf(cause).split(': ').at(-1);
    throw new EmbedacodeError(
      'bad-manifest',
      `${place}: the pattern /${source}/${flags} is broken: ${reason}.`,
      {
        remedy:
          'It is a regular expression: put a backslash, doubled in JSON, before a character such as ( or [.',
        cause,
      },
    );
  }
}

export function syntaxError(place: string, problem: string, remedy: string): EmbedacodeError {
  return new EmbedacodeError('bad-manifest', `${place}: ${problem}`, { remedy });
}
