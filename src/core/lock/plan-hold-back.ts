import { didYouMean } from '../../format/base/did-you-mean.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import { formatCount } from '../../format/base/format-count.js';
import type { Warn } from '../base/report.js';
import type { StageChoice } from '../config/resolve-hold-back.js';
import type { Settings } from '../config/settings.js';
import { findPassphrase, HOW_TO_GIVE_IT, isWeak } from './passphrase.js';

export interface HoldBackPlan {
  /** How many stages go in, locked or not. */
  stageCount: number;
  lock?: LockPlan;
}

export interface LockPlan {
  /** The first locked stage, from 0. */
  first: number;
  /** Empty in a dry run, which writes nothing. */
  passphrase: string;
}

/** Finds the stages that `upTo` and `lockFrom` name, and the passphrase if any stage is to be locked. */
export async function planHoldBack(
  stages: readonly { title: string }[],
  { holdBack, format, output }: Pick<Settings, 'holdBack' | 'format' | 'output'>,
  warn: Warn,
): Promise<HoldBackPlan> {
  const { upTo, lockFrom } = holdBack;
  const titles = stages.map(({ title }) => title);
  const earliest = (choices: StageChoice[]): number =>
    Math.min(...choices.map((choice) => findStage(choice, titles)));
  const stageCount = Math.min(earliest(upTo) + 1, titles.length);
  const first = earliest(lockFrom);
  if (first >= stageCount) return { stageCount };

  if (format === 'static') {
    throw new EmbedacodeError('bad-option', 'A static page has no scripts, so it could never be unlocked.', {
      remedy: `Use another format${first > 0 ? `, or leave the locked stages out with --up-to ${first}` : ''}.`,
    });
  }
  if (output.mode === 'dry-run') return { stageCount, lock: { first, passphrase: '' } };
  const passphrase = await findPassphrase(holdBack.passphrase);
  if (passphrase === undefined) {
    throw new EmbedacodeError('passphrase-needed', `${lockFrom[0]?.place}: locking needs a passphrase.`, {
      remedy: HOW_TO_GIVE_IT,
    });
  }
  if (isWeak(passphrase)) {
    const message =
      'The passphrase is weak, and anyone who has the file can guess at it without limit. Use four or more random words.';
    warn({ code: 'weak-passphrase', message });
  }
  return { stageCount, lock: { first, passphrase } };
}

/** From 0. Of several stages with one title it takes the first, which holds back the most. */
function findStage({ name, place, code }: StageChoice, titles: readonly string[]): number {
  const byTitle = typeof name === 'string' && name !== '' ? titles.indexOf(name) : -1;
  const byNumber = /^\d+$/.test(String(name)) && Number(name) <= titles.length ? Number(name) - 1 : -1;
  if (byTitle >= 0 && byNumber >= 0 && byTitle !== byNumber) {
    const problem = `"${name}" is the number of one stage and the title of stage ${byTitle + 1}.`;
    throw new EmbedacodeError(code, `${place}: ${problem}`, {
      remedy: 'Give the stages titles that are not numbers.',
    });
  }
  if (byTitle >= 0 || byNumber >= 0) return Math.max(byTitle, byNumber);
  const problem = `there is no stage ${JSON.stringify(name)} in a snapshot of ${formatCount(titles.length, 'stage')}.`;
  throw new EmbedacodeError(code, `${place}: ${problem}${didYouMean(String(name), titles)}`, {
    remedy:
      titles.length > 1
        ? `Give a title, or a number from 1 to ${titles.length}.`
        : 'Give 1, or add stages with --stage or --commits.',
  });
}
