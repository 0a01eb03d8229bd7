import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Highlighter } from '../../src/analyse/highlight/highlighter.ts';
import { GRAMMAR_FIXES } from '../../src/analyse/highlight/grammar-fixes/grammar-fixes.ts';
import { respell } from '../../src/analyse/highlight/grammar-fixes/respell.ts';
import { NODE_HOST } from '../../src/core/run/node-host.ts';
import { forEachRun } from '../../src/format/text/token-runs.ts';

/** «A string or regex», ‹a comment›, ⟦a tag⟧ and ⟨the text between tags⟩. The outermost counts. */
const MARKS = [
  [/^[^>]*comment/, '‹›'],
  [/^[^>]*(?:string|char|regex)|^php[^>]*>string/, '«»'],
  [/^tag/, '⟦⟧'],
  [/^plain-text/, '⟨⟩'],
];

const CASES = [
  ['bash', "cat <<-E | sort\n«\tit's\n\tE»\necho «'a'» a#b ‹# c›"],
  ['bash', 'A=«"$(cd "$(dirname "$0")" && pwd)"»\nif b; then echo «"c"»; fi'],
  ['bash', 'A=«"$( cd "$( dirname "${B[0]}" )" )/$(c "d")"» ‹# e›\nf «"$((1 + 2))"» g'],
  ['bash', 'a «"${b:-"it\'s"} ${c:-"${d#"e"}"}"» f ‹# g›\nh «\'i\'»'],
  ['csharp', 'var a = «"""\n  { "if": 12" } // no\n  """»; return «"b"»;'],
  ['csharp', 'var a = «$"""say "{b}" """» + «$$""""{{c}} """ {""""»; int d;'],
  ['csharp', 'var a = «@"C:\\"»; var b = «$@"{a}\\"»; var c = «"d"»;'],
  ['dart', "var a = «r'\\'», b = «'${c['d']} e'»; ‹/* f /* g */ h */›"],
  ['go', 'a := «`say "`» + b + «`" or \'c\'`»\nif a {}\nd := «`e`»'],
  ['kotlin', 'val a = «"${b.map { "c" }} d"» + «"*/*"» + «\'"\'» + «"e // f"» + «"""g""""»'],
  ['kotlin', '‹/* a /* b */ c */› val d = 1'],
  ['less', 'a { b: url(//c/d); e: «"f"» }'],
  ['php', "<?php f(«<<<E\n  it's\n  E», «'a'»);\n$b = «<<<E\nit's // c\nE;» $d;"],
  ['python', 'a = «f"{b["c"]} d"» + «"""e\\""""» + «"f\\\ng"» ‹# h›'],
  ['r', 'a <- «r"(b "c" \\)"»; d <- «"e\n# f"»; `it\'s` <- «\'g\'»'],
  ['ruby', "a(«<<~E».strip, 1)\n«  it's\nE»\nb = $' + «'c'» + «\"d\ne\"»"],
  ['ruby', "a[«/^#'/»] && b(«'c'»)"],
  ['ruby', 'a = «<<HTML»\n«html { b: 1 }\nHTML»\nc(:%, d(1))'],
  ['ruby', "a = b.split «/'/» if c\nd(«'e'», index / 2, f / 3)"],
  ['scala', '‹/* a /* b */ c */› val d = «"e"»'],
  ['scss', 'a { b: url(http://c/d); e: «"f"» }'],
  ['sql', "a LIKE «'b'» ESCAPE «'\\'» OR c = «'C:\\d\\'»;\nSELECT «'it\\'s'», «'\\''», e ‹-- f›"],
  ['swift', 'let a = «"b \\(c(d(e("f")))) g"»; let h = 1'],
  ['yaml', 'a: http://b/#c ‹# d#e›'],
  ['tsx', 'type A = <T>(items: T[]) => T;\nconst b = <T extends C>(d: T) => «"e"»; ‹// f›'],
  ['tsx', "a = ⟦<p>⟧⟨Don't ⟩⟦<b>⟧⟨stop⟩⟦</b>⟧⟨, it's⟩⟦<br/></p>⟧; b = «'c'»;"],
  ['jsx', 'a = ⟦<a>⟧⟨http://b (c)⟩⟦</a>⟧;\nd = «"e"»;'],
  ['tsx', 'a = ⟦<B c={() => { if (d) { e({ f: "}" }); } }}>⟧⟨g⟩⟦</B>⟧; h = «"i"»;'],
  ['tsx', 'a = ⟦<B<C> /* d */ e="f"\n/* g */\n>⟧⟨h⟩⟦</B>⟧; i = «"j"»;'],
  ...['javascript', 'typescript', 'tsx'].map((language) => [
    language,
    'a = «`${b(`${c(`${d ? `${e}` : f}`)}`)}`»;\nlet g = «`h`»;',
  ]),
  ['javascript', "a = <p>Don't {b} it's</p>; c = «'<p>d</p>'»;"],
];

const highlighter = new Highlighter(NODE_HOST);

test.each(CASES)('%s: %j', (language, expected) => {
  const text = expected.replace(/[«»‹›⟦⟧⟨⟩]/g, '');
  let marked = '';
  forEachRun(highlighter.highlight(text, language), (style, start, end) => {
    const [open = '', close = ''] = MARKS.find(([pattern]) => pattern.test(style))?.[1] ?? '';
    marked += open + text.slice(start, end) + close;
  });
  expect(marked.replace(/»«|›‹|⟧⟦|⟩⟨/g, '')).toBe(expected);
});

test('every mended language has a case', () => {
  expect(CASES.map(([language]) => language)).toEqual(expect.arrayContaining([...GRAMMAR_FIXES.keys()]));
});

test('any text keeps its length', () => {
  const pieces = CASES.flatMap(([, text]) => text.replace(/[«»‹›⟦⟧⟨⟩]/g, '').match(/\w+|"""|<<[-~<]|[^]/g));
  const texts = fc.array(fc.constantFrom(...pieces, '😀'), { maxLength: 60, size: 'max' });
  for (const parts of fc.sample(texts, { seed: 13, numRuns: 1_000 })) {
    const text = parts.join('');
    for (const language of [...GRAMMAR_FIXES.keys(), 'tsx'])
      if (respell(text, language).length !== text.length) expect.fail(`${language}: ${JSON.stringify(text)}`);
  }
});

test('tags and braces that never close are left as they are', () => {
  for (const text of ['<a>\n'.repeat(2_000), '<a b={'.repeat(300), '{`${'.repeat(5_000)])
    expect(respell(text, 'tsx')).toBe(text);
});
