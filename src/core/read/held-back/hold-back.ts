import type { BuildContext } from '../../base/build-context.js';
import type { Settings } from '../../config/settings.js';
import type { Omission } from '../../sources/selector.js';
import type { StageFiles } from '../read-files.js';
import { allowsSecretsIn, secretIn } from '../secrets/withhold-secrets.js';
import { linkRenames } from './link-renames.js';
import { findLives, lineageOf, type Life } from './lives.js';
import { markIgnored } from './mark-ignored.js';

/**
 * Takes a file that one stage leaves out from the other stages too, under each name that it has had.
 *
 * - An exclude reaches every stage.
 * - An ignore rule reaches back. `config.json` may be renamed to a template as it becomes ignored.
 * - A credential reaches back too. A later version goes in once the credential is gone from it.
 *
 * @param packedCount How many of the stages go into the snapshot. The others only show where files went.
 */
export async function holdBackEverywhere(
  stages: readonly StageFiles[],
  packedCount: number,
  { selection }: Pick<Settings, 'selection'>,
  build: BuildContext,
): Promise<void> {
  if (stages.length < 2) return;
  const lives = findLives(stages);
  if (selection.usesGitignore) await markIgnored(lives, stages, build);
  const packed = stages.slice(0, packedCount);
  const holdsSecret = ({ path, first, last }: Life): boolean =>
    packed.slice(first, last + 1).some(({ withheld }) => withheld.has(path));
  const withSecrets = packed.some(({ withheld }) => withheld.size > 0) ? lives.filter(holdsSecret) : [];
  const omitted = lives.filter(({ omission }) => omission);
  if (withSecrets.length + omitted.length === 0) return;
  await linkRenames(lives, stages, build);

  const isAllowed = allowsSecretsIn(selection.allowSecrets);
  for (const life of withSecrets) await followSecret(life, packed, isAllowed, build);
  for (const life of omitted) {
    const { reason, rule } = life.omission as Omission;
    const lineage = lineageOf(life);
    for (const other of reason === 'excluded' ? lineage : lineage.slice(0, lineage.indexOf(life) + 1)) {
      for (const stage of stages.slice(other.first, other.last + 1)) {
        const naming = stage.source.selector.namedBy(other.path);
        // An author who names a path outright means it. A manifest that was merely found cannot.
        if (naming && !naming.foundAs) continue;
        leaveOut(stage, other.path, { reason, rule: ruleFor(other, life, rule) });
      }
    }
  }
  stages.forEach(leaveOutLinks);
}

/** A `.env` is known by its name, so each version is scanned under the name that the credential was found in. */
async function followSecret(
  life: Life,
  packed: readonly StageFiles[],
  isAllowed: (path: string) => boolean,
  build: BuildContext,
): Promise<void> {
  const versions = lineageOf(life)
    .filter(({ path }) => !isAllowed(path))
    .flatMap((other) => packed.slice(other.first, other.last + 1).map((stage) => ({ other, stage })));
  let rule: string | undefined;
  for (const { other, stage } of versions.reverse()) {
    const file = stage.files.get(other.path) ?? stage.withheld.get(other.path);
    rule ??= file && (await secretIn({ ...file, path: life.path }, build.memo))?.rule;
    if (rule) leaveOut(stage, other.path, { reason: 'secret', rule: ruleFor(other, life, rule) });
  }
}

function ruleFor(other: Life, cause: Life, rule: string): string {
  return other.path === cause.path ? rule : `${rule}, as ${cause.path}`;
}

/** The name of an excluded file can itself be private, so a review does not list it. */
function leaveOut(stage: StageFiles, path: string, omission: Omission): void {
  const file = stage.files.get(path);
  const isListed = omission.reason !== 'excluded';
  if (!isListed) stage.withheld.delete(path);
  if (!file) return;
  stage.files.delete(path);
  if (isListed) stage.withheld.set(path, file);
  stage.source.skip({ path, ...omission });
}

/** A link is a copy of its target, and so goes with it. */
function leaveOutLinks({ files, source }: StageFiles): void {
  for (const { path, linkTarget } of files.values()) {
    if (linkTarget === undefined || files.has(linkTarget)) continue;
    files.delete(path);
    source.skip({ path, reason: 'link', rule: 'its target is not a selected file' });
  }
}
