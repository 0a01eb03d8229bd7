import { CommanderError } from 'commander';
import { EmbedacodeError } from '../format/base/errors.js';
import { createProgram } from './program.js';
import { printError } from './terminal.js';

const WRONG_USAGE = 2;
/** What a shell reports for a command that Ctrl+C ended. */
const INTERRUPTED = 130;
/** What Node gives a module that waits for something that can no longer happen, as a plugin's hook may. */
const UNFINISHED = 13;

export async function main(args: string[]): Promise<void> {
  guardStreams();
  const onStall = (): void => void (process.exitCode = UNFINISHED);
  process.once('beforeExit', onStall);
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
    else if (!(error instanceof EmbedacodeError)) throw error;
    else if (error.code === 'aborted') process.exitCode = INTERRUPTED;
    else {
      printError(error);
      process.exitCode = error.code === 'bad-option' ? WRONG_USAGE : 1;
    }
  } finally {
    process.off('beforeExit', onStall);
  }
}

function guardStreams(): void {
  // A reader such as `head` may close the pipe before we are done, which is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    process.stderr.write(`error: Cannot write to standard output: ${error.message}.\n`);
    process.exit(1);
  });

  // Messages that nobody reads any more must not stop the work.
  process.stderr.on('error', () => {});
}
