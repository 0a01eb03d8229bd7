import { isatty } from 'node:tty';
import type { Passphrase } from '../core/config/options.js';
import { EmbedacodeError } from '../format/base/errors.js';

/** For `inspect`, `extract` and `show`. Without an answer, they keep to the open stages. */
export function askToUnlock(): Passphrase | undefined {
  return canAsk() ? async () => (await readHidden(['Passphrase (Enter to go without): ']))[0] : undefined;
}

/** It asks only once, however often `--watch` builds. A typo in a new passphrase would lock the author out. */
export function askToLock(isNew: boolean, beforeAsking: () => void): Passphrase | undefined {
  const ask = async (): Promise<string | undefined> => {
    beforeAsking();
    const [first, second = first] = await readHidden([
      'Passphrase: ',
      ...(isNew ? ['The same again: '] : []),
    ]);
    if (first === second) return first;
    throw new EmbedacodeError('bad-option', 'The two passphrases differ.', {
      remedy: 'Nothing was written. Run the command again.',
    });
  };
  let answer: Promise<string | undefined> | undefined;
  return canAsk() ? () => (answer ??= ask()) : undefined;
}

function canAsk(): boolean {
  // Asking `process.stdin` would open it, on every run.
  return !process.env.EMBEDACODE_PASSPHRASE && isatty(0) && isatty(2);
}

/** Asks each question until one gets no answer. Readline edits the line, and with no output it echoes nothing. */
async function readHidden(questions: string[]): Promise<string[]> {
  const { createInterface } = await import('node:readline');
  const reader = createInterface({ input: process.stdin, terminal: true, historySize: 0 });
  let isInterrupted = false;
  reader.on('SIGINT', () => {
    isInterrupted = true;
    reader.close();
  });
  const lines = reader[Symbol.asyncIterator]();
  const answers: string[] = [];
  for (const question of questions) {
    process.stderr.write(question);
    const line = await lines.next();
    process.stderr.write('\n');
    answers.push(line.done ? '' : line.value);
    if (answers.at(-1) === '') break;
  }
  reader.close();
  if (isInterrupted) throw new EmbedacodeError('aborted', 'The run was stopped.', { remedy: '' });
  return answers;
}
