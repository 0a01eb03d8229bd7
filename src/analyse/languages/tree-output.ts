import type { CustomLanguage } from './custom-language.js';

const BRANCH = String.raw`(?:[├└]─+|[|\x60]-- |[+\\]---)`;
const INDENT = String.raw`[│| \u00a0]*`;
const ENTRY_LINE = new RegExp(`^${INDENT}${BRANCH}[ \u00a0]?[^\\s─-]`);

/** Colours what the `tree` command prints, on Unix and on Windows. */
export const TREE_OUTPUT: CustomLanguage = {
  id: 'treeview',
  title: 'Tree',
  files: ['*.tree', '*.treeview', 'tree.txt'],
  detect: (text) => {
    const lines = text.slice(0, 2_000).trim().split('\n');
    return lines.length > 2 && lines.filter((line) => ENTRY_LINE.test(line)).length >= lines.length / 2;
  },
  grammar: {
    // The tree does not mark its folders, but the line after one is indented further.
    'entry-folder': {
      pattern: new RegExp(
        `(^(${INDENT})${BRANCH}[ \u00a0]?)[^\\s─][^#\\n]*?(?=(?: +#.*)?\\n\\2[│| ][ \u00a0]+${BRANCH})`,
        'm',
      ),
      lookbehind: true,
      greedy: true,
      alias: 'function',
    },
    comment: [/(?<=\s)#.*/, /^\d+ director(?:y|ies)(?:, \d+ files?)?$/m],
    'entry-line': { pattern: new RegExp(`${BRANCH}|[│|]`), alias: 'comment' },
    operator: / -> /,
    'entry-name': { pattern: /(?<!\S)\S+\/(?!\S)/, alias: 'function' },
  },
};
