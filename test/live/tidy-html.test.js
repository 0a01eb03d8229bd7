import { decodeHTMLStrict } from 'entities';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseHtml } from '../../src/analyse/documents/parse-html.ts';
import { parseTidyHtml } from '../../src/live/analysis/parse-tidy-html.ts';

const parse = (html) => parseTidyHtml(html, decodeHTMLStrict);

test.each([
  '<p align=center><a href="a?b=1&copy=2"><IMG SRC=\'a.png\' alt="&lt;"/></a><br>1 < 2 &#x41;</p>',
  '<details open><summary>More</summary><!-- hidden --><pre>\ncode</pre></details>',
  '<table><tr><td><ul><li>One</li></ul></td></tr></table>',
  '<script type="module">if (a<b) "</p>"</script>',
])('the usual HTML of a README needs no other parser: %s', (html) => {
  expect(parse(html)).toEqual({ nodes: parseHtml(html), isExact: true });
});

test('whenever it claims to be exact, it agrees with parse5', () => {
  const names =
    'a b p div h1 h2 ul li dl dt table tbody tr td caption pre br hr img center video svg style ruby rt';
  const name = fc.constantFrom(...names.split(' '));
  const attribute = fc.constantFrom('', '', ' a', ' a=b/', ' a="&amp" A=2', " a='>'", ' a=&notit;', ' /');
  const text = fc.constantFrom(
    'x',
    ' ',
    '\n',
    '&amp;',
    '&copy',
    '&#0;',
    '&#150;',
    '&#x;',
    '<',
    '<!-- -->',
    '<!x>',
    '<!-->',
  );
  const { html } = fc.letrec((tie) => ({
    html: fc.array(tie('node'), { maxLength: 3 }).map((nodes) => nodes.join('')),
    node: fc.oneof(
      { maxDepth: 4 },
      text,
      fc.tuple(fc.constantFrom('<', '</'), name).map((parts) => `${parts.join('')}>`),
      {
        weight: 4,
        arbitrary: fc
          .tuple(name, attribute, tie('html'))
          .map(([tag, more, inner]) => `<${tag}${more}>${inner}</${tag}>`),
      },
    ),
  }));
  const exact = fc.sample(html, { seed: 16, numRuns: 5_000 }).filter((each) => parse(each).isExact);
  expect(exact.length).toBeGreaterThan(500);
  for (const each of exact) expect(parse(each).nodes, each).toEqual(parseHtml(each));
});
