import type { Lines } from '../../../format/text/lines.js';
import type { LineRange, Session, Span } from '../../../format/snapshot/payload.js';
import type { FileOptions } from '../../base/author-options.js';
import { readLineRanges } from '../../base/manifest-syntax.js';
import { mergeLineRanges, spanAt } from '../../base/ranges.js';
import type { MarkedFile } from '../marked-file.js';
import { CommandReader, type Dialect } from './command-reader.js';
import { MAX_COMMAND_LINES, readTranscript } from './read-transcript.js';

const DIALECT_BY_LANGUAGE = new Map<string, Dialect>([
  ['powershell', 'powershell'],
  ['batch', 'cmd'],
]);

/** Tells commands from output, in a transcript or in a script that the manifest wants shown as one. */
export function readSession(lines: Lines, language: string, marked?: MarkedFile): Session | undefined {
  const outputLines = marked ? readOutputLines(marked) : [];
  const outputSpans = outputLines.map(([first, last]): Span => [first, last + 1]);
  const isOutput = (lineNumber: number): boolean => spanAt(outputSpans, lineNumber) !== undefined;
  const transcript = language === 'shell-session' ? readTranscript(lines, isOutput) : undefined;
  const prompt = marked && drawnPrompt(marked.options);
  if (transcript || !prompt) return transcript;
  const starts = commandStarts(lines, DIALECT_BY_LANGUAGE.get(language) ?? 'posix', isOutput);
  return { outputLines, prompts: [], drawn: { prompt, lines: starts } };
}

function readOutputLines(file: MarkedFile): LineRange[] {
  if (file.options.outputLines === undefined) return [];
  const place = file.options.place('outputLines');
  return mergeLineRanges(file.clamp(readLineRanges(file.options.outputLines, place), place));
}

function drawnPrompt({ promptUser, promptHost, outputLines }: FileOptions): string | undefined {
  if (!promptUser && !promptHost) return outputLines === undefined ? undefined : '$';
  return `[${promptUser || 'user'}@${promptHost || 'localhost'}] ${promptUser === 'root' ? '#' : '$'}`;
}

function commandStarts(lines: Lines, dialect: Dialect, isOutput: (lineNumber: number) => boolean): number[] {
  const starts: number[] = [];
  for (let first = 1; first <= lines.count; first++) {
    if (isOutput(first) || lines.textOf(first).trim() === '') continue;
    starts.push(first);
    const reader = new CommandReader(dialect);
    const limit = Math.min(lines.count, first + MAX_COMMAND_LINES);
    let last = first;
    reader.read(lines.textOf(first));
    while (!reader.isComplete && last < limit && !isOutput(last + 1)) reader.read(lines.textOf(++last));
    if (reader.isComplete) first = last;
  }
  return starts;
}
