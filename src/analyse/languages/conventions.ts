import { foldersAbove } from '../../format/base/tree-path.js';
import { compilePathPattern } from './path-pattern.js';

/** The values that one section or line gives to the paths that it matches. */
interface Rule {
  matches(path: string): boolean;
  values: Map<string, string>;
}

interface RuleFile {
  rules: Rule[];
  /** The files in the folders above do not count. */
  isRoot?: boolean;
}

const WIDEST_TAB = 16;

/** What a project's `.editorconfig` and `.gitattributes` files say about how its files are read. */
export class Conventions {
  readonly #textAt: (path: string) => string | undefined;
  readonly #parsed = new Map<string, RuleFile>();

  /** @param textAt The text of the file at a tree path, if there is one. */
  constructor(textAt: (path: string) => string | undefined) {
    this.#textAt = textAt;
  }

  /** In columns. As EditorConfig has it, `indent_size` stands in for a missing `tab_width`. */
  tabWidth(path: string): number | undefined {
    const values = this.#valuesFor(path, '.editorconfig', parseEditorConfig);
    return [values.get('tab_width'), values.get('indent_size')]
      .map(Number)
      .find((width) => Number.isInteger(width) && width >= 1 && width <= WIDEST_TAB);
  }

  /** The value of `linguist-language`, as it is written. */
  languageName(path: string): string | undefined {
    return this.#valuesFor(path, '.gitattributes', parseGitAttributes).get('language') || undefined;
  }

  /** A file in a deeper folder wins, and within a file the later rule. */
  #valuesFor(path: string, fileName: string, parse: (text: string) => RuleFile): Map<string, string> {
    const values = new Map<string, string>();
    for (const prefix of ['', ...foldersAbove(path).map((folder) => `${folder}/`)]) {
      const file = this.#parsed.get(prefix + fileName) ?? parse(this.#textAt(prefix + fileName) ?? '');
      this.#parsed.set(prefix + fileName, file);
      if (file.isRoot) values.clear();
      for (const rule of file.rules) {
        if (rule.matches(path.slice(prefix.length)))
          rule.values.forEach((value, key) => values.set(key, value));
      }
    }
    return values;
  }
}

function parseEditorConfig(text: string): RuleFile {
  const rules: Rule[] = [];
  let isRoot = false;
  for (const line of text.split('\n').map((each) => each.trim())) {
    const section = /^\[(.+)\]/.exec(line)?.[1];
    if (section) rules.push({ matches: compilePathPattern(section, 'editorconfig'), values: new Map() });
    const [, key, value = ''] = /^(root|tab_width|indent_size)\s*=\s*(\w+)/.exec(line.toLowerCase()) ?? [];
    if (key === 'root') isRoot ||= rules.length === 0 && value === 'true';
    else if (key) rules.at(-1)?.values.set(key, value);
  }
  return { rules: rules.filter(({ values }) => values.size > 0), isRoot };
}

function parseGitAttributes(text: string): RuleFile {
  const rules = text.split('\n').flatMap((line): Rule[] => {
    const [pattern = '#', ...attributes] = line.match(/"[^"]*"|\S+/g) ?? [];
    const attribute = attributes.findLast((each) => /^[-!]?linguist-language(?:=|$)/.test(each));
    if (!attribute || /^(?:[#!]|\[attr\])/.test(pattern)) return [];
    // `-linguist-language` and `!linguist-language` have no value, and so undo an earlier line.
    const values = new Map([['language', attribute.split('=')[1] ?? '']]);
    return [{ matches: compilePathPattern(pattern.replace(/^"(.*)"$/, '$1'), 'git'), values }];
  });
  return { rules };
}
