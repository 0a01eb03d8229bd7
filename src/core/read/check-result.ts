import { EmbedacodeError } from '../../format/base/errors.js';
import { foldersAbove } from '../../format/base/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import { SKIP_REASONS, type SkipReason, type Warn } from '../base/report.js';
import type { OpenStage } from '../sources/open-stages.js';

const REMEDIES: Partial<Record<SkipReason, string>> = {
  ignored: 'Pass --no-gitignore, or name the files with --include.',
  excluded: 'Loosen the exclude patterns.',
  'not-included': 'Check the include patterns: they are relative to the source.',
  secret: 'Remove the credential, or pass --allow-secrets.',
  unreadable: 'Check the permissions.',
  output: 'Choose another output path.',
};

export function refuseEmptySelection(stages: OpenStage[], { skipped, warnings }: BuildContext): never {
  const omissions = skipped.filter(({ reason }) => reason !== 'version-control');
  // The first path that each rule left out. The rules come in the order of their last omissions.
  const byRule = new Map(omissions.toReversed().map((item) => [`${item.reason} ${item.rule}`, item]));
  const examples = [...byRule.values()].reverse().slice(0, 4);
  const causes = examples.map(({ path, reason, rule }) => `${path}: ${SKIP_REASONS[reason]} (${rule})`);
  const hints = warnings.filter(({ code }) => code === 'no-match').map(({ message }) => `\n  ${message}`);
  const name = stages.at(-1)?.tree.info.name;
  const problem =
    causes.length > 0
      ? `every file of ${name} was left out, such as ${causes.join('; ')}`
      : `${name} holds no files`;
  throw new EmbedacodeError('empty-selection', `Nothing to pack: ${problem}.${hints.join('')}`, {
    remedy:
      [...new Set(examples.flatMap(({ reason }) => REMEDIES[reason] ?? []))].join(' ') ||
      'Give a source with files in it.',
  });
}

export function warnOfCaseClashes(files: readonly { path: string }[], warn: Warn): void {
  const spellings = new Map<string, string>();
  for (const { path } of files) {
    for (const name of [...foldersAbove(path), path]) {
      const key = name.normalize().toLowerCase();
      const other = spellings.get(key) ?? name;
      spellings.set(key, other);
      if (other === name) continue;
      const message = `${other} and ${name} clash on Windows and macOS, where unzipping keeps one name. Rename one.`;
      warn({ code: 'case-clash', path: name, message });
      break;
    }
  }
}
