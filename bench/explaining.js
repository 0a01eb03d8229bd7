import { appendFileSync, cpSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { launchChrome } from '../scripts/find-browser.js';
import { bytesIn, filesIn, library, prepared, WORK, write } from './inputs.js';
import { alternate, command, ours, outputOf, row, runProcess, timed } from './measure.js';
import { timeInPage } from './opening.js';

const sizeOf = (name) => statSync(outputOf(name)).size;

/** Places of the library: the first exported constants of each file that has no other thing of their name. */
function places() {
  return filesIn(library()).flatMap((path) => {
    const text = readFileSync(join(library(), path), 'utf8');
    const names = [...text.matchAll(/^export const (\w+)/gm)].map(([, name]) => name);
    const isAlone = (name) => !new RegExp(`(interface|type|namespace|class) ${name}\\b`).test(text);
    return names
      .filter(isAlone)
      .slice(0, 4)
      .map((name) => `${path}#${name}`);
  });
}

const guide = () =>
  prepared('guide', (folder) => {
    const all = places();
    for (let chapter = 0; chapter < 100; chapter++) {
      const sections = all
        .slice(chapter * 7, chapter * 7 + 7)
        .map(
          (place) =>
            `## ${place}\n\nRead [this](/${place}) with *care*.\n\n\`\`\`ts file=/${place}\n\`\`\`\n`,
        );
      write(join(folder, `${chapter}.md`), [`# Chapter ${chapter}\n`, ...sections].join('\n'));
    }
  });

export async function benchGuide() {
  const built = await alternate(5, {
    guided: timed([...ours(library(), 'guided'), '--guide', guide(), '--strict']),
    code: timed(ours(library(), 'library')),
  });
  row(
    'A guide of 100 chapters and 700 listings: build, against its code',
    'ms',
    built.guided,
    built.code,
    1.5,
  );
  row('The same: size', 'MB', sizeOf('guided'), sizeOf('library'));
  const browser = await launchChrome();
  try {
    const opened = await alternate(9, {
      guided: () => timeInPage(browser, 'guided', '.token'),
      code: () => timeInPage(browser, 'library', '.token'),
    });
    row('The same: opening', 'ms', opened.guided, opened.code, 1.5);
  } finally {
    await browser.close();
  }
}

/** A megabyte of the library, with a solution of 30 lines at the end of ten files. */
const workshop = () =>
  prepared('workshop', (folder) => {
    for (const path of filesIn(library())) {
      if (bytesIn(folder) < 2 ** 20) cpSync(join(library(), path), join(folder, path));
    }
    for (const [at, path] of filesIn(folder).slice(0, 10).entries()) {
      const lines = Array.from(
        { length: 30 },
        (_, line) => `export const answer${at}_${line} = ${line ** 3};\n`,
      );
      appendFileSync(join(folder, path), `// BEGIN SOLUTION ${at}\n${lines.join('')}// END SOLUTION\n`);
    }
  });

export function benchLocks() {
  const env = { EMBEDACODE_PASSPHRASE: 'otter lantern gravel mirror' };
  runProcess([...ours(workshop(), 'workshop'), '--exercises', '--lock', 'Solution*'], { env });
  runProcess(ours(workshop(), 'solved'));
  row(
    'Ten locked solutions: size, against the solved project',
    'KB',
    sizeOf('workshop'),
    sizeOf('solved'),
    1.3,
  );
}

export async function benchBlocks() {
  const site = join(WORK, 'site');
  const embed = (bodies) => {
    rmSync(site, { recursive: true, force: true });
    for (const [at, body] of bodies.entries())
      write(join(site, `${at}.html`), `<pre><code class="language-embedacode">${body}</code></pre>`);
    return runProcess(command('embed', site, '--root', library())).milliseconds;
  };
  const byFile = new Map(places().map((place) => [place.split('#')[0], place]));
  const chosen = [...byFile].slice(0, 200);
  const included = chosen.flatMap(([path]) => ['--include', `./${path}`]);
  const times = await alternate(3, {
    blocks: () => embed(chosen.map(([, place]) => place)),
    one: timed([...ours(library(), 'blocks'), ...included]),
  });
  row('200 blocks: build, against one snapshot of their files', 'ms', times.blocks, times.one, 3);

  embed(['Cache.ts#L100-L119']);
  const page = readFileSync(join(site, '0.html'), 'latin1');
  const [ownFile] = /(?<=application\/zip;base64,)[^"]*/.exec(page);
  row('An excerpt of 20 lines, beyond its own file', 'KB', page.length - ownFile.length, 8_000, 1);
}

export async function benchVerify() {
  const times = await alternate(5, {
    build: timed([...ours(library(), 'verified'), '--no-symbols']),
    verify: timed(command('verify', outputOf('verified'), library())),
  });
  row('`verify`, against a build with `--no-symbols`', 'ms', times.verify, times.build, 1);
}
