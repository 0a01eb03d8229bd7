import type { Lines } from '../../../format/text/lines.js';
import type { LineRange, Session, Span } from '../../../format/snapshot/payload.js';
import { linesOutside } from '../../base/ranges.js';
import { CommandReader } from './command-reader.js';
import { promptOf, SECOND_PROMPT, type Prompt } from './prompts.js';

/** After these, `# …` is far more often a comment in the file shown than root's prompt. */
const SHOWS_A_FILE = /^(?:sudo )?(?:cat|bat|head|tail|less|more|grep)\s[^>]*$/;

/** Bounds the search for the end of a command that never ends, which would otherwise be quadratic. */
export const MAX_COMMAND_LINES = 2_000;

/** Tells commands from output by the prompts in the text. Undefined when there are none. */
export function readTranscript(lines: Lines, isOutput: (lineNumber: number) => boolean): Session | undefined {
  const commands: LineRange[] = [];
  const prompts: Span[] = [];
  let isShowingFile = false;
  for (let lineNumber = 1; lineNumber <= lines.count; lineNumber++) {
    const line = lines.textOf(lineNumber);
    const prompt = isOutput(lineNumber) ? undefined : promptOf(line);
    if (!prompt || (isShowingFile && prompt.text.trim() === '#')) continue;
    const command = line.slice(prompt.text.length).trim();
    isShowingFile = prompt.text !== '# ' && SHOWS_A_FILE.test(command);
    if (command === '') continue;

    const promptLengths = readCommand(lines, lineNumber, prompt, isOutput);
    for (const [index, length] of promptLengths.entries()) {
      const start = lines.startOf(lineNumber + index);
      if (length > 0) prompts.push([start, start + length]);
    }
    commands.push([lineNumber, lineNumber + promptLengths.length - 1]);
    lineNumber += promptLengths.length - 1;
  }
  return commands.length > 0 ? { outputLines: linesOutside(commands, lines.count), prompts } : undefined;
}

/** The length of the prompt on each line of one command. */
function readCommand(
  lines: Lines,
  first: number,
  prompt: Prompt,
  isOutput: (lineNumber: number) => boolean,
): number[] {
  const reader = new CommandReader(prompt.dialect);
  reader.read(lines.textOf(first).slice(prompt.text.length));
  const lengths = [prompt.text.length];
  // A shell prompts for every further line or, in a transcript that was tidied, for none.
  const hasSecondPrompts = SECOND_PROMPT.test(lines.textOf(first + 1));
  let certainCount = 1;
  const last = Math.min(lines.count, first + MAX_COMMAND_LINES);
  for (
    let lineNumber = first + 1;
    !reader.isComplete && lineNumber <= last && !isOutput(lineNumber);
    lineNumber++
  ) {
    const line = lines.textOf(lineNumber);
    const length = hasSecondPrompts ? SECOND_PROMPT.exec(line)?.[0].length : 0;
    if (length === undefined || (!reader.isInHeredoc && isNextCommand(line, prompt))) break;
    if (hasSecondPrompts || (reader.isContinued && certainCount === lengths.length)) certainCount++;
    lengths.push(length);
    reader.read(line.slice(length));
  }
  // A quote that never closes was a slip, and what follows it is output.
  return reader.isComplete ? lengths : lengths.slice(0, certainCount);
}

function isNextCommand(line: string, current: Prompt): boolean {
  const text = promptOf(line)?.text;
  return text !== undefined && (text.trim() !== '#' || current.text.trim() === '#');
}
