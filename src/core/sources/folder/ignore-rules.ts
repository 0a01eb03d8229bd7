import ignore from 'ignore';
import { foldersAbove } from '../../../format/base/tree-path.js';
import { asGitSpells } from '../../base/disk-path.js';

/** Stands for a backslash in a name. The matcher drops a rule that ends in one, even when it is escaped. */
const BACKSLASH = '\0';

interface Rule {
  /** Rewritten to start from the repository's root. */
  pattern: string;
  /** Such as `pkg/.gitignore:3`. */
  mark: string;
}

/**
 * The ignore rules in force in one folder. They all go into one matcher, weakest first. With a separate
 * matcher for each .gitignore, an inner `!build/` could not undo an outer `build/`.
 */
export class IgnoreRules {
  #matcher?: ignore.Ignore;

  constructor(
    private readonly ignoresCase: boolean,
    private readonly rules: readonly Rule[] = [],
    /** Holds the first of `rules`, which are then compiled once for all the folders below. */
    private readonly outer?: IgnoreRules,
  ) {}

  /** These rules, then those of an ignore file that sits in `folder`. */
  with(text: string, folder: string, fileName: string): IgnoreRules {
    const added = text.split('\n').flatMap((line, lineIndex) => {
      const pattern = fromRoot(line, folder);
      return pattern ? { pattern: asBytes(pattern), mark: `${fileName}:${lineIndex + 1}` } : [];
    });
    return new IgnoreRules(this.ignoresCase, [...this.rules, ...added], this);
  }

  /** The rule that ignores a path, given from the repository's root. */
  ruleFor(path: string, isFolder: boolean): string | undefined {
    if (this.rules.length === 0) return undefined;
    const name = path.replaceAll('\\', BACKSLASH);
    const { ignored, rule } = this.matcher().test(asBytes(isFolder ? `${name}/` : name));
    return ignored ? (rule?.mark ?? '.gitignore') : undefined;
  }

  /** The rules for a folder that was asked for by name: all but those that ignore the folder itself. */
  admitting(folder: string): IgnoreRules {
    const marks = [...foldersAbove(folder), folder].map((path) => path && this.ruleFor(path, true));
    const rest = this.rules.filter(({ mark }) => !marks.includes(mark));
    return rest.length === this.rules.length
      ? this
      : new IgnoreRules(this.ignoresCase, rest).admitting(folder);
  }

  private matcher(): ignore.Ignore {
    if (this.#matcher) return this.#matcher;
    const matcher = ignore({ ignorecase: this.ignoresCase, allowRelativePaths: true });
    if (this.outer) matcher.add(this.outer.matcher());
    for (const rule of this.rules.slice(this.outer?.rules.length)) matcher.add(rule);
    this.#matcher = matcher;
    return matcher;
  }
}

function fromRoot(line: string, folder: string): string | undefined {
  const [, negation, body] = /^(!?)(.*?)(?<!\\) *$/s.exec(line.replaceAll('\\\\', BACKSLASH)) ?? [];
  if (!body || line.startsWith('#') || /^\/+$/.test(body)) return undefined;
  if (folder === '') return negation + body;
  const start = `${negation}/${folder.replaceAll('\\', BACKSLASH).replace(/[*?[\]]/g, '\\$&')}/`;
  return body.slice(0, -1).includes('/') ? start + body.replace(/^\//, '') : `${start}**/${body}`;
}

/** git's `?` and `[…]` match one byte. Private-use characters stand for the bytes, as they have no case. */
function asBytes(text: string): string {
  return asGitSpells(text).replace(/\P{ASCII}+/gu, (run) =>
    String.fromCharCode(...Array.from(Buffer.from(run), (byte) => 0xe000 + byte)),
  );
}
