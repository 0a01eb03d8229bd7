import { fileURLToPath } from 'node:url';
import { snapshot } from '../dist/index.js';

const pathOf = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));
const report = await snapshot({
  source: pathOf('src'),
  output: pathOf('demo.html'),
  title: 'embedacode',
  defaultFile: 'core/build.ts',
});
console.error(`Packed ${report.files.length} files. Open this in a browser:`);
console.log(report.output);
