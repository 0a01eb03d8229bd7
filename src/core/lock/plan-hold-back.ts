import { didYouMean } from '../../format/base/did-you-mean.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import { formatCount } from '../../format/base/format-count.js';
import { compileGlob, hasGlobSyntax } from '../base/glob.js';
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
  /** The stages of each lock, from 0 and in order. */
  groups: number[][];
  /** Set when one lock holds all the stages from this one on. Such a snapshot has `lock`, and any other `locks`. */
  first?: number;
  /** The author's. Empty in a dry run, which writes nothing. */
  passphrase: string;
}

/** Finds the stages that `upTo`, `lockFrom` and `lock` name, and the passphrase if any stage is to be locked. */
export async function planHoldBack(
  stages: readonly { title: string; hasLock?: boolean }[],
  { holdBack, format, output }: Pick<Settings, 'holdBack' | 'format' | 'output'>,
  warn: Warn,
): Promise<HoldBackPlan> {
  const { upTo, lockFrom, lock } = holdBack;
  const titles = stages.map(({ title }) => title);
  const stageCount = Math.min(...upTo.map((choice) => findStage(choice, titles) + 1), titles.length);
  const starts = new Set(lockFrom.map((choice) => findStage(choice, titles)));
  const singles = new Set([
    ...lock.flatMap((choice) => findStages(choice, titles)),
    ...stages.flatMap(({ hasLock }, stage) => (hasLock ? stage : [])),
  ]);
  const all: number[][] = [];
  let running: number[] | undefined;
  for (let stage = 0; stage < stageCount; stage++) {
    if (starts.has(stage)) all.push((running = []));
    if (singles.has(stage)) all.push([stage]);
    else running?.push(stage);
  }
  const groups = all.filter(({ length }) => length > 0);
  const [[earliest] = [], other] = groups;
  if (earliest === undefined) return { stageCount };

  if (format === 'static') {
    throw new EmbedacodeError('bad-option', 'A static page has no scripts, so it could never be unlocked.', {
      remedy: `Use another format${earliest > 0 ? `, or leave the locked stages out with --up-to ${earliest}` : ''}.`,
    });
  }
  const first = !other && groups[0]?.at(-1) === stageCount - 1 ? earliest : undefined;
  if (output.mode === 'dry-run') return { stageCount, lock: { groups, first, passphrase: '' } };
  const passphrase = await findPassphrase(holdBack.passphrase);
  if (passphrase === undefined) {
    const { place = '"locked"' } = lockFrom[0] ?? lock[0] ?? {};
    throw new EmbedacodeError('passphrase-needed', `${place}: locking needs a passphrase.`, {
      remedy: HOW_TO_GIVE_IT,
    });
  }
  if (isWeak(passphrase)) {
    const message =
      'The passphrase is weak, and anyone who has the file can guess at it without limit. Use four or more random words.';
    warn({ code: 'weak-passphrase', message });
  }
  return { stageCount, lock: { groups, first, passphrase } };
}

/** Every stage with that title, or with a title that it matches as a glob. */
function findStages(choice: StageChoice, titles: readonly string[]): number[] {
  const name = String(choice.name);
  const withTitle = (isMeant: (title: string) => boolean): number[] =>
    titles.flatMap((title, stage) => (isMeant(title) ? stage : []));
  if (!titles.includes(name) && hasGlobSyntax(name)) {
    // A title is no path, so `*` also stands for its slashes and its first dot.
    const flat = (text: string): string => `_${text.replaceAll('/', ' ')}`;
    const glob = compileGlob(flat(name));
    const matched = withTitle((title) => glob.matches(flat(title)));
    if (matched.length > 0) return matched;
  }
  return [findStage(choice, titles), ...withTitle((title) => title !== '' && title === choice.name)];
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
