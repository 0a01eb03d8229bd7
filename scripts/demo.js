// Builds the architecture page as a guide to this project. It fails if a pointer is lost.
import { fileURLToPath } from 'node:url';
import { snapshot } from '../dist/index.js';

const pathOf = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));
const report = await snapshot({
  source: pathOf(''),
  include: ['./src', './scripts', './docs', './README.md', './eslint.config.js'],
  guide: pathOf('docs/maintainers/architecture.md'),
  output: process.argv[2] ?? pathOf('demo.html'),
  title: 'embedacode',
  strict: true,
});
console.error(`Packed ${report.files.length} files. Open this in a browser:`);
console.log(report.output);
