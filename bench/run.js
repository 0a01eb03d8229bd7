// Prints the table of docs/performance.md. Name parts to run only those: npm run bench -- lesson opening
import { availableParallelism, cpus } from 'node:os';
import { benchLesson, benchLibrary, benchScale } from './building.js';
import { benchBlocks, benchGuide, benchLocks, benchVerify } from './explaining.js';
import { benchFirstScreen } from './first-screen.js';
import { benchHistory } from './history.js';
import { bytesIn, filesIn, lesson, library, tenLibraries } from './inputs.js';
import { benchLimits } from './limits.js';
import { MB } from './measure.js';
import { benchNotebooks } from './notebooks.js';
import { benchOpening } from './opening.js';
import { benchAccuracy } from './symbols/accuracy.js';
import { benchOutline } from './symbols/outline.js';
import { benchPlaces } from './symbols/places.js';
import { benchSizes } from './sizes.js';

const PARTS = {
  library: benchLibrary,
  lesson: benchLesson,
  sizes: benchSizes,
  guide: benchGuide,
  locks: benchLocks,
  blocks: benchBlocks,
  verify: benchVerify,
  notebooks: benchNotebooks,
  scale: benchScale,
  history: benchHistory,
  opening: benchOpening,
  'first-screen': benchFirstScreen,
  limits: benchLimits,
  accuracy: benchAccuracy,
  outline: benchOutline,
  places: benchPlaces,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);

console.log(
  `${availableParallelism()} cores (${cpus()[0].model}), ${process.platform}, Node ${process.version}`,
);
for (const [name, prepare] of Object.entries({ lesson, library, tenLibraries })) {
  console.log(`${name}: ${filesIn(prepare()).length} files, ${(bytesIn(prepare()) / MB).toFixed(2)} MB`);
}
console.log('\n| What | Ours | Against | Ratio | Target | |\n| --- | ---: | ---: | ---: | ---: | --- |');
for (const name of names) await PARTS[name]();
