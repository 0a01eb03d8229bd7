import { execFileSync } from 'node:child_process';
import { ours, outputOf, runProcess } from '../measure.js';
import { debianSource } from './debian-source.js';
import { openSnapshot, openSymbols } from './reader.js';

/** Ctags' names for classes, functions and methods. */
const KINDS = {
  Java: ['class', 'interface', 'enum', 'method'],
  'C++': ['class', 'struct', 'function'],
  Go: ['struct', 'interface', 'func', 'methodSpec'],
  Rust: ['struct', 'enum', 'interface', 'function', 'method'],
};

/** Packages of Debian 12. The queries were adjusted while looking at `tuned`. `unseen` were only measured. */
const PACKAGES = {
  Java: { tuned: ['jsoup'], unseen: ['libcommons-lang3-java', 'junit4'] },
  'C++': { tuned: ['leveldb', 'fmtlib', 'box2d'], unseen: ['re2', 'libjsoncpp', 'pugixml'] },
  Go: {
    tuned: ['golang-github-gin-gonic-gin-dev'],
    unseen: ['golang-go.uber-zap-dev', 'golang-github-spf13-cobra-dev'],
  },
  Rust: { tuned: ['librust-serde-json-dev'], unseen: ['librust-regex-syntax-dev', 'librust-rayon-dev'] },
};

export async function benchOutline() {
  console.log('\n| Language | Package | Ctags’ classes, functions and methods | in our outline | Target | |');
  console.log('| --- | --- | ---: | ---: | ---: | --- |');
  for (const [language, { tuned, unseen }] of Object.entries(PACKAGES)) {
    for (const name of [...tuned, ...unseen]) {
      const { tags, missed } = await compareOutline(language, debianSource(name));
      const share = 100 * (1 - missed.length / tags.length);
      const label = name + (unseen.includes(name) ? ' (unseen)' : '');
      const verdict = share >= 95 ? 'met' : '**missed**';
      console.log(
        `| ${[language, label, tags.length, `${share.toFixed(1)}%`, '95%', verdict].join(' | ')} |`,
      );
    }
  }
}

/** A tag is found if the outline has its name on its line. */
async function compareOutline(language, folder) {
  runProcess([...ours(folder, 'outline'), '--no-caps', '--allow-secrets']);
  const reader = await openSnapshot(outputOf('outline'));
  const keyOf = ({ path, line, name }) => `${path}:${line} ${name.replaceAll(' ', '')}`;
  const outlined = new Set((await openSymbols(reader, 0).all()).map(keyOf));
  const paths = new Set(reader.index.files.map(({ path }) => path));
  const tags = tagsIn(folder, language).filter(({ path }) => paths.has(path));
  return { tags, missed: tags.filter((tag) => !outlined.has(keyOf(tag))) };
}

function tagsIn(cwd, language) {
  // Without -{anonymous}, Ctags makes up a name for each lambda and unnamed struct.
  const args = [
    '-R',
    `--languages=${language}`,
    '--output-format=json',
    '--fields=+n',
    '--extras=-{anonymous}',
  ];
  const rows = execFileSync('ctags', args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30, stdio: 'pipe' });
  return rows
    .split('\n')
    .flatMap((row) => (row ? JSON.parse(row) : []))
    .filter(({ kind }) => KINDS[language].includes(kind));
}
