import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { chooseReadings, tallyColumn } from '../../src/format/tables/read-columns.ts';
import { readTable } from '../../src/format/tables/read-table.ts';
import { splitRecords } from '../../src/format/tables/split-records.ts';
import { filterRows } from '../../src/viewer/features/tables/filter-rows.ts';
import { orderRows } from '../../src/viewer/features/tables/order-rows.ts';
import { button, openFile, view, visit } from '../support/browser.js';
import { build, makeFolder } from '../support/cli.js';

/** The title, the header and the rows, with `¦` between cells. */
function read(text, path = 'a.csv', isCut = false) {
  const { title, header, rows } = readTable(text, path, isCut);
  return [
    ...title.map((line) => `# ${line}`),
    ...[header, ...rows.map(({ cells }) => cells)].map((cells) => cells.join('¦')),
  ];
}

test.each([
  ['cells as typed', 'a,b,c\n007, 1.50 ,=A1\n', ['a¦b¦c', '007¦ 1.50 ¦=A1']],
  ['quotes', 'a,b\n"x,""y""","1\n2"', ['a¦b', 'x,"y"¦1\n2']],
  ['stray quotes', 'a,b\n"Big" one,5" nail\n"open,2\n3,4', ['a¦b', '"Big" one¦5" nail', '"open¦2', '3¦4']],
  ['decimal commas', 'a;b\n1,5;2,5\n', ['a¦b', '1,5¦2,5']],
  ['ragged rows with decimal commas', 'a;b;c\nx;1,5\ny;2,5;z\n', ['a¦b¦c', 'x¦1,5', 'y¦2,5¦z']],
  ['semicolons in cells', 'a,b\n1,x;y\n2,z;w', ['a¦b', '1¦x;y', '2¦z;w']],
  ['semicolons in quotes', '"a;b","c;d"\n"1;2","3;4"', ['a;b¦c;d', '1;2¦3;4']],
  ['tabs', 'a\tb, c\n1\t2, 3', ['a¦b, c', '1¦2, 3']],
  ['bars', 'a|b\n1|2', ['a¦b', '1¦2']],
  ["Excel's first line", 'sep=:\na:b\n1,2:3', ['a¦b', '1,2¦3']],
  ['a title', 'Rain\na,b\n1,2\n3,4', ['# Rain', 'a¦b', '1¦2', '3¦4']],
  ['a title from a spreadsheet', 'Rain, 2024;;\n;;\na;b;c\n1;2;3', ['# Rain, 2024', 'a¦b¦c', '1¦2¦3']],
  ['facts above the header', 'Site,Oslo\n\na,b,c\n1,2,3', ['# Site, Oslo', 'a¦b¦c', '1¦2¦3']],
  ['a header with no name for its first column', ',a\nx,1\ny,2', ['¦a', 'x¦1', 'y¦2']],
  ['empty and ragged rows', '\na,b\n\n1\n,\n1,2,3\n4,5\n\n,\n', ['a¦b', '1', '¦', '1¦2¦3', '4¦5']],
  ['one column', 'name\nAnn\n\nBo; Cy', ['name', 'Ann', '', 'Bo; Cy']],
  ['only a header', 'a;b', ['a¦b']],
])('reads %s', (_, text, expected) => {
  expect(read(text)).toEqual(expected);
});

test('leaves out a row that a cap has cut', () => {
  expect(read('a,b\n1,2\n3,4', 'a.csv', true)).toEqual(['a¦b', '1¦2']);
});

test('a row knows its line', () => {
  expect(readTable('a,b\n"1\n2",3\n\n4,5', 'a.csv').rows.map(({ lineNumber }) => lineNumber)).toEqual([2, 5]);
});

test('reads back whatever another library writes', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1 ,;\t"\né'), maxLength: 5 });
  const rows = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(rows, fc.constantFrom(',', ';', '\t'), (written, delimiter) => {
      const text = written.map((row) => Papa.unparse([row], { delimiter })).join('\n');
      expect(splitRecords(text, delimiter).map(({ cells }) => cells)).toEqual(written);
    }),
    { seed: 14, numRuns: 500 },
  );
});

test.each([
  ['numbers', '5.1,3.5,setosa\n4.9,3.0,setosa', false],
  ['one row of numbers', '1,2,3', false],
  ['names and dates', 'Ann,01/02/2024\nBo,31/12/2023', false],
  ['a missing value', 'Ann,NA,3\nBo,1,4\nCy,2,5', false],
  ['years over years', 'Ann,1990\nBo,1985', false],
  ['text that comes again', 'Ann,Oslo\nBo,Rome\nCy,Oslo', false],
  ['addresses', 'Ann,ann@example.org\nBo,bo@example.org', false],
  ['text over text', 'name,city\nAnn,Oslo\nBo,Rome', true],
  ['years over values', 'country,2019,2020\nPeru,1.5,1.7', true],
  ['dates over values', 'country,1/22/20\nPeru,0', true],
  ['the column numbers of pandas', '0,1,2\n5,3,9', true],
  ['numbers beside an empty corner', ',10,20\nx,1,2', true],
])('tells a header from data: %s', (_, text, hasHeader) => {
  const { header, rows } = readTable(text, 'a.csv');
  expect([header.length > 0, rows[0].lineNumber]).toEqual([hasHeader, hasHeader ? 2 : 1]);
});

/** Sorts the first column, starting from the reverse order. */
function sorted(cells, delimiter = ',', otherCell = '') {
  const rows = cells.map((cell) => ({ cells: [cell, otherCell] })).reverse();
  const [reading] = chooseReadings([tallyColumn(rows, 0), tallyColumn(rows, 1)], delimiter);
  return orderRows(rows, { column: 0, direction: 'ascending' }, reading, 'en').map((row) => row.cells[0]);
}

test.each([
  '-2.5¦9¦10¦1e2¦NA¦',
  '10,25¦10,3¦1.234,5',
  '$80.25¦$999¦$1,200.50',
  'Äb¦b9¦b10',
  'ABC-1¦ABC-2¦ABC-10',
  '1.2.10¦1.10.11¦2.1.10',
  '1.1¦11¦16.7¦166¦167¦12,5',
  '95¦850¦12.400¦126.329¦1.086.000',
  '9007199254740992999¦9007199254740993000¦9007199254740993001¦1e19',
  '-inf¦(1,200.00)¦$ (40.00)¦7.50-¦▲3¦35.50¦Infinity',
  '1,5E-03¦0,2¦1,5E+03',
  '12/31/2023¦01/02/2024¦09/26/2024',
  '31/12/99¦02/01/24¦01/02/24',
  '02.01.2024¦01.02.2024',
  '12:05 AM¦9:15 AM¦11:30 AM¦12:10 PM¦1:00 PM',
  '2024-01-02T01:00:00+02:00¦2024-01-01T23:30:00Z¦2024-01-02',
  '30-Dec-23¦2-Jan-24¦Feb-24¦Tue, 05 Mar 2024 10:00:00 GMT¦April 1st, 2024',
  '12/2023¦01/2024',
])('sorts %s', (column) => {
  expect(sorted(column.split('¦')).join('¦')).toBe(column);
});

test('a column that could be either goes by the other columns, then by the delimiter', () => {
  expect(sorted(['95', '12.400'], ';')).toEqual(['95', '12.400']);
  expect(sorted(['95', '12.400'], ',')).toEqual(['12.400', '95']);
  expect(sorted(['95', '12.400'], ';', '0.5')).toEqual(['12.400', '95']);
  expect(sorted(['01/02/2024', '02/01/2024'], ',', '31/01/2024')).toEqual(['02/01/2024', '01/02/2024']);
});

test.each(
  Object.entries({
    'en-US': 'USD',
    'en-GB': 'GBP',
    'en-IN': 'INR',
    'de-DE': 'EUR',
    'de-CH': 'CHF',
    'fr-FR': 'EUR',
    'es-ES': 'EUR',
    'pt-BR': 'BRL',
    'it-IT': 'EUR',
    'nl-NL': 'EUR',
    'sv-SE': 'SEK',
    'pl-PL': 'PLN',
    'ru-RU': 'RUB',
    'ja-JP': 'JPY',
    'zh-CN': 'CNY',
    'ko-KR': 'KRW',
  }),
)('sorts numbers and dates as they are written in %s', (locale, currency) => {
  const numbers = [-1234567.5, -1200, -3.25, 0, 16.7, 95, 850, 12400, 126329.75, 1086000];
  for (const options of [
    {},
    { style: 'percent' },
    { style: 'currency', currency, currencySign: 'accounting' },
  ]) {
    const cells = numbers.map(new Intl.NumberFormat(locale, options).format);
    expect(sorted(cells)).toEqual(cells);
  }
  const moments = [
    '1999-12-31T00:05',
    '2024-01-02T09:15',
    '2024-02-01T11:30',
    '2024-03-26T12:10',
    '2024-10-05T13:00',
  ];
  const styles = [
    {},
    { timeStyle: 'short' },
    { day: 'numeric', month: 'numeric', year: 'numeric', hour: 'numeric', minute: 'numeric' },
  ];
  if (!/^(?:sv|pl|ru)/.test(locale)) styles.push({ dateStyle: 'medium' }, { dateStyle: 'long' });
  for (const style of styles) {
    const cells = moments.map((moment) => new Intl.DateTimeFormat(locale, style).format(new Date(moment)));
    expect(sorted(cells)).toEqual(cells);
  }
});

test.each([
  ['FEMALE york', [0]],
  ['"new york"', [0]],
  ['“new york”', [0]],
  ['"new yo', [0]],
  ['"new"', [0, 2]],
  ['sao', [1]],
  ['tromso', [3]],
  ['male', [1, 2]],
  ['"male"', [1, 2]],
  ['ork', [0, 2]],
  ['(1+', [3]],
  ['""', [0, 1, 2, 3]],
])('the filter %s keeps the rows %j', (filter, expected) => {
  const rows = ['New York|female', 'São Paulo|male', 'York|new|male', 'Tromsø|Newark (1+1)'].map((row) => ({
    cells: row.split('|'),
  }));
  expect(filterRows(rows, filter).map((row) => rows.indexOf(row))).toEqual(expected);
});

test('a table past the caps is sorted and filtered whole, and headings say how they were read', async () => {
  const long = Array.from({ length: 5_000 }, (_, id) => `${id},${'word '.repeat(22)}\n`);
  const page = await view({
    'long.csv': `id,text\n${long.join('')}`,
    'too-long.csv': `id\n${'1\n'.repeat(100_000)}`,
    'towns.csv': 'Ort;Einwohner;Tag\nAu;95;01.02.2024\nBerg;12.400;02.01.2024\n',
  });
  await openFile(page, 'long.csv');
  await page.getByText('5,000 rows').waitFor();
  await button(page, 'id').click({ clickCount: 2 });
  expect(await page.locator('td').first().textContent()).toBe('4999');
  await page.getByLabel('Filter rows').fill('4998');
  await page.getByText('1 of 5,000 rows').waitFor();
  expect(await page.locator('.ec-notice').count()).toBe(0);

  await openFile(page, 'too-long.csv');
  await page.getByText('Only the first 100,000 lines are shown.').waitFor();
  await page.getByText('Sorting and filtering see only those rows.').waitFor();

  await openFile(page, 'towns.csv');
  expect(await page.locator('th small').allTextContents()).toEqual(['“.” marks thousands', 'day/month/year']);
});

test('a table with no header keeps its first row, in the static format too', async () => {
  const files = { 'a.csv': 'Ann,31\nBo,45\n' };
  const { output } = await build(makeFolder(files), ['--format', 'static']);
  for (const page of [await view(files), await visit(output)])
    await expect.poll(() => page.locator('tbody td').allTextContents()).toEqual(['Ann', '31', 'Bo', '45']);
});
