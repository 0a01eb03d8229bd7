import * as transformers from '@shikijs/transformers';
import { codeToHast } from 'shiki';
import { describe, expect, test } from 'vitest';
import { hasNotations } from '../../src/analyse/marks/notations/has-notations.ts';
import { annotate, NO_TOKENS, tokensOf } from './support.js';

/** Shiki gives the same result for these. */
const SHARED = [
  ['javascript', 'a(); // [!code highlight]\nb();', '@highlight a();\nb();'],
  ['javascript', 'a(); // [!code --]\nb(); // [!code ++]', '@del a();\n@ins b();'],
  ['javascript', '  // [!code focus:2]\na();\nb();\nc();', '@focus a();\n@focus b();\nc();'],
  ['javascript', 'a(); // [!code hl:2]\nb();\nc();', '@highlight a();\n@highlight b();\nc();'],
  ['javascript', 'a(); // [!code error] [!code focus:9]\nb();', '@error @focus a();\n@focus b();'],
  ['javascript', 'a(); // why [!code warning]', '@warning a(); // why'],
  ['javascript', 'a(); // [!code warning] why', '@warning a(); // why'],
  ['javascript', 'a(); // why // [!code info]', '@info a(); // why'],
  ['javascript', '// why [!code hl]\na();', '@highlight // why\na();'],
  ['javascript', 'a(); /* [!code ++] */', '@ins a();'],
  ['javascript', '/**\n * [!code hl]\n * Text\n */', '/**\n@highlight  * Text\n */'],
  [
    'javascript',
    '// [!code hl:3]\na();\n// [!code ++]\nb();\nc();',
    '@highlight a();\n@highlight @ins b();\nc();',
  ],
  ['javascript', 'ab;\n// [!code word:ab]\nab(ab);\nab;', 'ab;\n«ab»(«ab»);\n«ab»;'],
  ['javascript', 'ab; // [!code word:ab:2]\nab;\nab;', '«ab»;\n«ab»;\nab;'],
  ['javascript', '// [!code word:a\\:b:1]\nf("a:b");', 'f("«a:b»");'],
  ['javascript', 'a(); // [!code nonsense]', 'a(); // [!code nonsense]'],
  ['javascript', 'a("// [!code ++]");', 'a("// [!code ++]");'],
  ['javascript', 'a("http://x", i-- % 2); // [!code ++]', '@ins a("http://x", i-- % 2);'],
  ['jsx', '<p>\n  {/* [!code ++] */}\n  <b />\n</p>', '<p>\n@ins   <b />\n</p>'],
  ['markup', '<!-- [!code focus] -->\n<p>a</p> <!-- [!code --] -->', '@del @focus <p>a</p>'],
  ['css', 'a { top: 0; } /* [!code ++] */', '@ins a { top: 0; }'],
  ['python', 'a = b // 2  # [!code hl]', '@highlight a = b // 2'],
  ['yaml', 'a: 1 # [!code ++]', '@ins a: 1'],
  ['sql', 'SELECT 1; -- [!code --]', '@del SELECT 1;'],
];

const OWN = [
  [
    'jsx',
    '<p>\n  {/* [!code ++] */}\n  <b /> {/* [!code hl] */}\n</p>',
    '<p>\n@highlight @ins   <b />\n</p>',
  ],
  ['python', 'a = b // 2  # [!code hl]\nc = f"# [!code hl]"', '@highlight a = b // 2\nc = f"# [!code hl]"'],
  ['javascript', '  /* [!code hl] */ a();', '@highlight   a();'],
  ['javascript', 'return /* [!code hl] */a;', '@highlight return a;'],
  ['javascript', '// [!code hl] ...', '@highlight // ...'],
  ['javascript', '// [!code ++]\n// [!code focus]\na();', '@focus @ins a();'],
  ['javascript', 'a = `\n// [!code ++]\n`;', 'a = `\n// [!code ++]\n`;'],
  ['javascript', '// a ` alone\nb(); // [!code ++]\n// `', '// a ` alone\n@ins b();\n// `'],
  ['javascript', "a(); // it's so [!code ++]", "@ins a(); // it's so"],
  ['javascript', 'f(a, /* [!code hl] */ b);', '@highlight f(a, b);'],
  ['javascript', '/* [!code hl]\ntext\n[!code ++] */\na();', '/*\n@highlight text\n */\n@ins a();'],
  ['javascript', 'a(); // [!code ++] // [!code focus]', '@focus @ins a();'],
  ['javascript', 'a(); // [!code hl:0]\n// [!code ++]', 'a();'],
  ['tsx', 'function f(): Promise<void> {/* [!code hl] */}', '@highlight function f(): Promise<void> {}'],
  ['jsx', 'f(() => {/* [!code hl] */});', '@highlight f(() => {});'],
  ['python', '"""\n# [!code ++]\n"""', '"""\n# [!code ++]\n"""'],
  ['lisp', ';; [!code hl]\n(a)', '@highlight (a)'],
  ['latex', '\\a % [!code hl]', '@highlight \\a'],
];

/** Only a grammar knows these comments. */
const BY_GRAMMAR = [
  ['ocaml', 'let a = 1 (* [!code ++] *)', '@ins let a = 1'],
  ['haskell', '{- [!code ++] -}\na = 1', '@ins a = 1'],
  ['batch', 'REM [!code ++]\necho a', '@ins echo a'],
  ['visual-basic', "a = 1 ' [!code ++]", '@ins a = 1'],
  ['fortran', 'a = 1 ! [!code ++]', '@ins a = 1'],
  ['jsx', '<p>\n  text {/* [!code ++] */}\n</p>', '<p>\n@ins   text\n</p>'],
  ['markup', '<p>a // [!code ++]</p>', '<p>a // [!code ++]</p>'],
];

describe('with tokens', () => {
  test.each([...SHARED, ...OWN, ...BY_GRAMMAR])('%s: %j', (language, text, expected) => {
    expect(annotate(text, { language }).shown).toBe(expected);
    expect(hasNotations({ path: 'a', text, language, tokens: tokensOf(text, language) })).toBe(
      text !== expected,
    );
  });
});

describe('without tokens', () => {
  test.each([...SHARED, ...OWN])('%s: %j', (language, text, expected) => {
    expect(annotate(text, { language, tokens: NO_TOKENS }).shown).toBe(expected);
  });
});

test('finds the same notations wherever the tokens end', () => {
  const text = 'a(); // [!code ++]\nb("x // [!code --]");\n// [!code hl]\nc();\n';
  for (let length = 0; length <= text.length; length++) {
    const tokens = tokensOf(text.slice(0, length), 'javascript');
    expect(annotate(text, { language: 'javascript', tokens }).shown).toBe(
      '@ins a();\nb("x // [!code --]");\n@highlight c();',
    );
  }
});

test('finds a notation on a long line that was left plain', () => {
  const text = `${'a'.repeat(5_000)} // [!code ++]\n`;
  const tokens = { styles: [''], runs: [0, text.length] };
  expect(annotate(text, { language: 'javascript', tokens }).annotations).toEqual({
    marks: [{ kind: 'ins', lines: [1, 1] }],
    cuts: [[5_000, 5_014]],
  });
});

test('leaves notations alone unless asked', () => {
  expect(annotate('a // [!code ++]', { useNotations: false }).annotations).toEqual({});
});

describe('Shiki agrees', () => {
  const notations = [
    transformers.transformerNotationHighlight({ classActiveLine: '@highlight' }),
    transformers.transformerNotationFocus({ classActiveLine: '@focus' }),
    transformers.transformerNotationDiff({ classLineAdd: '@ins', classLineRemove: '@del' }),
    transformers.transformerNotationErrorLevel({
      classMap: { error: '@error', warning: '@warning', info: '@info' },
    }),
    transformers.transformerNotationWordHighlight({ classActiveWord: 'word' }),
  ];
  // By default Shiki gives up on a line after 500 ms, which a grammar's first use can take.
  const options = { theme: 'github-dark', transformers: notations, tokenizeTimeLimit: 0 };
  const classesOf = (node) => [node.properties?.class ?? []].flat();
  const textOf = (node) => {
    const text = node.value ?? node.children.map(textOf).join('');
    return classesOf(node).includes('word') ? `«${text}»` : text;
  };

  test.each(SHARED)('%s: %j', async (language, text, expected) => {
    const lang = language === 'markup' ? 'html' : language;
    const root = await codeToHast(text, { lang, ...options });
    const lines = root.children[0].children[0].children.filter((node) => node.type === 'element');
    const shown = lines.map((line) => {
      const kinds = classesOf(line).filter((name) => name.startsWith('@'));
      return [...kinds.sort(), textOf(line).replaceAll('»«', '').trimEnd()].join(' ');
    });
    expect(shown.join('\n')).toBe(expected);
  });
});
