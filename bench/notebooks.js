import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WORK } from './inputs.js';
import { ours, outputOf, row, runProcess } from './measure.js';

/** A snapshot of notebooks with plots, against its ZIP in base64 and the viewer. */
export function benchNotebooks() {
  runProcess(ours(writeNotebooks('notebooks', 40, 12), 'notebooks'));
  runProcess(ours(writeNotebooks('empty-notebook', 1, 0), 'empty-notebook'));
  const html = readFileSync(outputOf('notebooks'), 'latin1');
  const zipCharacters = /"data:application\/zip;base64,([^"]*)"/.exec(html)[1].length;
  const viewerBytes = statSync(outputOf('empty-notebook')).size;
  row(
    'Notebooks with plots: size, against ZIP and viewer',
    'MB',
    html.length,
    zipCharacters + viewerBytes,
    1.1,
  );
}

function writeNotebooks(name, notebookCount, plotCount) {
  const folder = join(WORK, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (let number = 0; number < notebookCount; number++) {
    const cells = Array.from({ length: plotCount }, (_, plot) => section(number, plot)).flat();
    writeFileSync(join(folder, `${number}.ipynb`), JSON.stringify({ cells, nbformat: 4 }, undefined, 1));
  }
  return folder;
}

/** Prose with a formula, then code with a table and a plot. Random bytes deflate as little as a PNG does. */
function section(number, plot) {
  const png = randomBytes(30_000).toString('base64');
  // Versions of Jupyter store an image as one line, as wrapped lines, or as a list of lines.
  const stored = [png, png.replace(/.{76}/g, '$&\n'), png.match(/.{1,76}/g).map((line) => `${line}\n`)];
  const numbers = Array.from({ length: 10 }, () => [0, 1, 2].map(() => Math.random().toFixed(4)));
  const table = {
    'text/plain': numbers.map((cells) => `${cells.join('  ')}\n`),
    'text/html': ['<table>', ...numbers.map((cells) => `<tr><td>${cells.join('<td>')}\n`), '</table>'],
  };
  const outputs = [table, { 'image/png': stored[number % stored.length] }];
  return [
    {
      cell_type: 'markdown',
      source: [`## Step ${plot}\n`, `We fit $y = \\sum_k a_k x^{k+${plot}}$ to the data.`],
    },
    {
      cell_type: 'code',
      source: [`model = fit(data, degree=${plot})\n`, 'plt.plot(data.x, model.predict(data.x))'],
      outputs: outputs.map((data) => ({ output_type: 'display_data', data })),
    },
  ];
}
