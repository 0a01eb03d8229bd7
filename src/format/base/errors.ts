/** Every way in which a run can fail, with what it means. docs/reference.md lists the same. */
export const ERROR_CODES = {
  'bad-option': 'A flag or API option has a value that cannot be used.',
  'bad-manifest': 'The manifest cannot be read, or a value in it is wrong.',
  'bad-marker': 'A solution marker is unclosed, nested or misspelt, or --exercises finds none.',
  'untrusted-manifest': 'A manifest that was merely found asks for more than it may.',
  'source-not-found': 'The source does not exist, or is not one that can be read.',
  'path-not-found': 'A path that was named is not in the source.',
  'empty-selection': 'No file is left to pack.',
  'limit-exceeded': 'The job is past the limit on files or bytes.',
  'output-exists': 'Writing would replace something that is not ours.',
  'write-failed': 'The output cannot be written.',
  'strict-warnings': 'There were warnings, and --strict is set.',
  'not-a-snapshot': 'The file was not made by embedacode.',
  'damaged-snapshot': 'The snapshot is cut short or altered.',
  'newer-format': 'The snapshot needs a later release.',
  'passphrase-needed': 'Stages are locked, or are to be, and there is no passphrase.',
  'wrong-passphrase': 'The passphrase does not unlock the snapshot.',
  'unsafe-path': 'An entry would be written outside its folder.',
  'git-missing': 'The job needs git, which is not installed.',
  'git-failed': 'git could not read or fetch the repository.',
  'ref-not-found': 'There is no such branch, tag or commit.',
  'ambiguous-stage': 'A stage names both a folder and a ref.',
  'repo-not-found': 'The repository does not exist, or is private.',
  'empty-repo': 'The repository has no commits.',
  'bad-token': 'The host refused the token.',
  'rate-limited': 'The host allows no more requests for now.',
  'network-unreachable': 'The host cannot be reached.',
  'network-stalled': 'The host stopped sending.',
  'download-failed': 'The host answered with an error, or with something unusable.',
  'not-cached': '--offline is set, and the cache lacks what is needed.',
  'plugin-failed': 'A plugin cannot be loaded, or one of its hooks failed.',
  aborted: 'The AbortSignal fired.',
} as const;

export type ErrorCode = keyof typeof ERROR_CODES;

/** A failure that the user can mend. Any other error is a bug of ours. */
export class EmbedacodeError extends Error {
  override readonly name = 'EmbedacodeError';
  /** Stable across releases, unlike the message. */
  readonly code: ErrorCode;
  /** What to try next. */
  readonly remedy: string;

  constructor(code: ErrorCode, message: string, details: { remedy: string; cause?: unknown }) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.remedy = details.remedy;
  }
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
