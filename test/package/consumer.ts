// Compiled against the installed tarball by install.test.js.
import { EmbedacodeError, extract, inspect, snapshot } from 'embedacode';
import type { ErrorCode, Extraction, Inspection, Plugin, Report, SnapshotOptions } from 'embedacode';
import type { LiveConfig } from 'embedacode/live';
import markdownIt from 'embedacode/markdown-it';
import remark from 'embedacode/remark';
import 'embedacode/viewer';

markdownIt({}, { root: '.', trust: false });
// @ts-expect-error -- A plugin is given by its path.
remark({ plugins: [{ name: 'mine' }] });

const plugin: Plugin = {
  name: 'mine',
  languages: [{ id: 'mine', grammar: (languages) => languages.extend('clike', {}) }],
  transformFile: ({ text }) => text?.trim(),
  annotateFile: async ({ language }) => ({ metadata: { language } }),
};
const options: SnapshotOptions = {
  files: [{ path: 'a.bin', content: new Uint8Array(1) }],
  plugins: [plugin],
  signal: new AbortController().signal,
  onProgress: (event) => event.phase === 'read' && event.done / event.total,
};

export const report: Report = await snapshot(options);
export const found: Inspection = await inspect(report.output);
export const written: Extraction = await extract(report.output, { output: 'out' });
export const codeOf = (error: unknown): ErrorCode | false => error instanceof EmbedacodeError && error.code;

await document.querySelector('embeda-code')?.open('a.js', '1-2');
document.body.addEventListener('filechange', ({ detail }) => detail.path.length + detail.stage);

// @ts-expect-error -- There is no such format.
await snapshot({ format: 'pdf' });
// @ts-expect-error -- A path is a string.
await document.querySelector('embeda-code')?.open(1);

const config: LiveConfig = { repoUrl: 'owner/repo', files: [{ path: 'a.js', content: '', marks: '{1}' }] };
document.createElement('embeda-code').config = config;
// @ts-expect-error -- A page takes no token.
document.createElement('embeda-code').config = { token: '' };
