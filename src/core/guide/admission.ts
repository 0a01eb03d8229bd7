import type { GuideDraft } from '../../analyse/guides/guide-draft.js';
import { within } from '../../analyse/guides/locate.js';
import { baseName } from '../../format/base/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import type { Skipped } from '../base/report.js';
import type { Settings } from '../config/settings.js';
import { findSecret } from '../read/secrets/find-secret.js';
import { allowsSecretsIn } from '../read/secrets/withhold-secrets.js';
import type { ListedChapter } from './list-chapters.js';

/** Keeps a guide from bringing in what the rules of the source leave out. */
export class Admission {
  readonly #allowsSecrets: (path: string) => boolean;
  /** The files and folders that a rule leaves out, by their absolute paths. */
  readonly #leftOut: { path: string; item: Skipped }[];

  constructor(
    private readonly roots: Pick<GuideDraft, 'root' | 'stages'>,
    { selection }: Pick<Settings, 'selection'>,
    private readonly build: BuildContext,
  ) {
    this.#allowsSecrets = allowsSecretsIn(selection.allowSecrets);
    this.#leftOut = build.skipped
      .filter(({ reason }) =>
        ['ignored', 'excluded', 'default-exclude', 'version-control', 'plugin'].includes(reason),
      )
      .map((item) => ({
        item,
        path: `${roots.stages[(item.stage ?? 1) - 1]?.root}/${item.path.replace(/\/$/, '')}`,
      }));
  }

  isIgnored(path: string): boolean {
    return this.#rulesAgainst(path).some(({ reason }) => reason !== 'excluded');
  }

  /** A rule that leaves out all of a guide keeps it out of the ZIP. One that leaves out some chapters means those. */
  admitsChapter({ path, shelf, isNamed, pattern }: ListedChapter, all: readonly ListedChapter[]): boolean {
    if (isNamed) return true;
    const siblings = all.filter((other) => other.pattern === pattern);
    const isSingledOut = ({ rule }: Skipped): boolean =>
      !siblings.every((other) => this.#isAgainst(rule, other.path));
    return !this.#rulesAgainst(shelf.follow(path)).some(isSingledOut);
  }

  admitsImage(path: string, chapter: string): boolean {
    return this.#rulesAgainst(path).every(({ rule }) => this.#isAgainst(rule, chapter));
  }

  /** Warns when a chapter or an image holds a credential. */
  async holdsSecret(path: string, name: string, text: string): Promise<boolean> {
    if (this.#allowsSecrets(within(this.roots.root, path) ?? name)) return false;
    const secret = await findSecret({ path: baseName(path), bytes: Buffer.from(text), text });
    if (!secret) return false;
    const message = `${name}:${secret.line} holds what looks like a credential (${secret.rule}), so it was withheld from the guide. If it is harmless, pass --allow-secrets.`;
    this.build.warn({ code: 'secret', message });
    return true;
  }

  #isAgainst(rule: string, path: string): boolean {
    return this.#rulesAgainst(path).some((item) => item.rule === rule);
  }

  #rulesAgainst(path: string): Skipped[] {
    return this.#leftOut.filter((each) => within(each.path, path) !== undefined).map(({ item }) => item);
  }
}
