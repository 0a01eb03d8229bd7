import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { readTable } from '../../src/format/tables/read-table.ts';
import { splitRecords } from '../../src/format/tables/split-records.ts';
import { filterRows, orderRows } from '../../src/viewer/features/tables/order-rows.ts';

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
  [
    ['10', '', '-2.5', 'NA', '1e2', '9'],
    ['-2.5', '9', '10', '1e2', 'NA', ''],
  ],
  [
    ['1.234,5', '10,25', '10,3'],
    ['10,25', '10,3', '1.234,5'],
  ],
  [
    ['$1,200.50', '$999', '$80.25'],
    ['$80.25', '$999', '$1,200.50'],
  ],
  [
    ['b10', 'Äb', 'b9'],
    ['Äb', 'b9', 'b10'],
  ],
])('sorts %j', (cells, expected) => {
  const table = { rows: cells.map((cell) => ({ cells: [cell] })), delimiter: ',' };
  const sorted = orderRows(table, { column: 0, direction: 'ascending' }, 'en');
  expect(sorted.map((row) => row.cells[0])).toEqual(expected);
});

test('the filter wants every word, in any cell and case', () => {
  const rows = [{ cells: ['Århus', 'wet'] }, { cells: ['Århus', 'dry'] }];
  expect(filterRows(rows, 'WET århus')).toEqual([rows[0]]);
});
