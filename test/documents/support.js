import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { loadLibraries } from '../../src/analyse/documents/load-libraries.ts';
import { renderMarkdown } from '../../src/analyse/documents/render-markdown.ts';
import { loadNotebookLibraries, renderNotebook } from '../../src/analyse/documents/render-notebook.ts';
import { NODE_HOST } from '../../src/core/run/node-host.ts';
import { readNotebook } from '../../src/format/documents/read-notebook.ts';
import { makeFolder, ROOT } from '../support/cli.js';

const CONTEXT = { folder: '', highlight: () => undefined };

export async function render(markdown) {
  return renderMarkdown(markdown, { ...CONTEXT, libraries: await loadLibraries([markdown], NODE_HOST) });
}

export async function renderCells(...cells) {
  const read = readNotebook(notebook(...cells));
  return renderNotebook(read, { ...CONTEXT, libraries: await loadNotebookLibraries(read, NODE_HOST) });
}

export const notebook = (...cells) => JSON.stringify({ cells, metadata: {}, nbformat: 4 }, undefined, 1);
export const prose = (source, more) => ({ cell_type: 'markdown', source, ...more });
export const code = (source, ...outputs) => ({ cell_type: 'code', source, outputs });
export const display = (data) => ({ output_type: 'display_data', data });
export const stream = (text) => ({ output_type: 'stream', name: 'stdout', text });
export const mermaid = (source) => `\`\`\`mermaid\n${source}\n\`\`\`\n`;

/** A tenth of a second of silence. */
function silence() {
  const header =
    '52494646 44030000 57415645 666d7420 10000000 01000100 401f0000 401f0000 01000800 64617461 20030000';
  return Buffer.concat([Buffer.from(header.replaceAll(' ', ''), 'hex'), Buffer.alloc(800, 128)]);
}

const RAIN = Array.from(
  { length: 3_000 },
  (_, day) => `${['Oslo', 'Århus'][day % 2]};${day};${day % 40},5\n`,
);

/** A GIF of one pixel, with a tail whose base64 spells "pca". */
export const PLOT = `R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7${'Apca'.repeat(30)}`;

/** A folder with one of each kind of document. */
export function makeDocuments(more = {}) {
  const folder = makeFolder({
    'flow.md': `# Flow\n\n${mermaid('graph LR\n  a[Read] --> b[Write]')}\n## Pets\n\n${mermaid('pie\n  "Dogs": 3')}`,
    'rain.csv': Buffer.from(`\ufeffRainfall;;\n\nStation;Day;Rain\n${RAIN.join('')}`, 'utf16le'),
    'sound.md': '<audio src="quiet.wav" autoplay></audio>\n',
    'quiet.wav': silence(),
    'trees.ipynb': notebook(
      prose('# Trees\n\nSee [the end](#What-is-PCA?).'),
      ...Array.from({ length: 30 }, (_, index) => code(`step(${index})`)),
      code('df["height"].plot()', display({ 'image/gif': PLOT })),
      prose('## What is PCA?\n\nA *method*.'),
    ),
    ...more,
  });
  cpSync(join(ROOT, 'fixtures/documents'), folder, { recursive: true });
  return folder;
}
