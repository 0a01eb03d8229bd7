import { nameOfRef } from '../../../analyse/remote/remote.js';
import { didYouMean } from '../../../format/base/did-you-mean.js';
import { EmbedacodeError } from '../../../format/base/errors.js';

/** A whole SHA-1 or SHA-256. */
export function isCommitId(text: string): boolean {
  return /^([\da-f]{40}|[\da-f]{64})$/.test(text);
}

/** The refs that a URL's names could start with, longest first. */
export function possibleRefs(names: readonly string[]): string[] {
  return names.map((_, index) => names.slice(0, names.length - index).join('/'));
}

function shortRefName(ref: string): string {
  return ref.replace(/^refs\/(heads|tags)\//, '');
}

/** `known` are the refs that it does have, for a suggestion. */
export function refNotFound(
  ref: string,
  repository: string,
  known: readonly string[] = [],
  remedy = 'Check the spelling, and that it has been pushed.',
): EmbedacodeError {
  const pull = /^refs\/pull\/(\d+)\/head$/.exec(ref)?.[1];
  const name = shortRefName(ref);
  const missing = pull ? `pull request ${pull}` : `branch, tag or commit "${name}"`;
  const suggestion = didYouMean(
    name,
    known.map(shortRefName).filter((other) => other !== name),
  );
  return new EmbedacodeError('ref-not-found', `${repository} has no ${missing}.${suggestion}`, { remedy });
}

export function emptyRepository(repository: string): EmbedacodeError {
  return new EmbedacodeError('empty-repo', `${repository} is empty: it has no commits.`, {
    remedy: 'Push a commit to it, or snapshot a local folder.',
  });
}

export function noMergeBase(
  [from, to]: [string, string],
  remedy = `To compare them as they are, write --diff ${from}..${to}.`,
): EmbedacodeError {
  return new EmbedacodeError('ref-not-found', `"${from}" and "${to}" have no commit in common.`, { remedy });
}

/** A source's `ref`, unless that only repeats its commit. */
export function refInfo(ref: string | undefined, commit: string): { ref?: string } {
  const isId = ref !== undefined && ref.length >= 4 && commit.startsWith(ref.toLowerCase());
  return ref === undefined || isId ? {} : { ref: nameOfRef(ref) ?? ref };
}
