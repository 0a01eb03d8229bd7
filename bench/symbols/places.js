import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { filesIn } from '../inputs.js';
import { inBench, ours, outputOf, runProcess } from '../measure.js';
import { TUNED, UNSEEN } from './accuracy.js';
import { openSnapshot } from './reader.js';

const PACKAGES = /^(?:rxjs|mobx|ajv|prosemirror|python3-(?:rich|werkzeug|click|jinja2))/;

export async function benchPlaces() {
  console.log('\n| Package | Definitions | same lines | reported | other lines | |');
  console.log('| --- | ---: | ---: | ---: | ---: | --- |');
  for (const input of [...TUNED, ...UNSEEN].filter(({ name }) => PACKAGES.test(name))) {
    const results = await comparePlaces(input);
    const shareOf = (kind) => (100 * results.filter((each) => each.kind === kind).length) / results.length;
    const shares = ['same', 'reported', 'other'].map((kind) => `${shareOf(kind).toFixed(1)}%`);
    const verdict = shareOf('same') >= 99 ? 'met' : '**missed**';
    console.log(`| ${[input.name, results.length, ...shares, verdict].join(' | ')} |`);
  }
}

/** Points a tour step at each definition by its qualified name. Overloads count as one, from the first to the last. */
export async function comparePlaces({ name, folder }) {
  const wanted = new Map();
  for (const [file, at, first, last] of (name.startsWith('python') ? byAst : byTypeScript)(folder()))
    wanted.set(`${file}#${at}`, { file, at, lines: [wanted.get(`${file}#${at}`)?.lines[0] ?? first, last] });
  const manifest = `${outputOf('places')}.json`;
  writeFileSync(
    manifest,
    JSON.stringify({ tour: [...wanted.values()].map(({ file, at }) => ({ file, at })) }),
  );
  runProcess([...ours(folder(), 'places'), '-m', manifest, '--no-symbols', '--no-caps', '--allow-secrets']);
  const [{ steps }] = (await openSnapshot(outputOf('places'))).index.tours;
  return [...wanted.values()].map((place, position) => {
    const found = steps[position].lines;
    return {
      ...place,
      found,
      kind: !found ? 'reported' : `${found}` === `${place.lines}` ? 'same' : 'other',
    };
  });
}

function byAst(folder) {
  return JSON.parse(
    execFileSync('python3', [inBench('symbols/ast_extents.py'), folder], { maxBuffer: 2 ** 28 }),
  );
}

/** The declarations of each file's top level, and the methods of its classes. */
function byTypeScript(folder) {
  return filesIn(folder)
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => {
      const file = ts.createSourceFile(
        path,
        readFileSync(join(folder, path), 'utf8'),
        ts.ScriptTarget.Latest,
        true,
      );
      const lineAt = (offset) => file.getLineAndCharacterOfPosition(offset).line + 1;
      const extent = (node, prefix = '') => {
        const { name } = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
        if (!name || !ts.isIdentifier(name)) return [];
        const methods = ts.isClassDeclaration(node) ? node.members.filter(ts.isFunctionLike) : [];
        return [
          [path, prefix + name.text, lineAt(node.getStart()), lineAt(node.end)],
          ...methods.flatMap((method) => extent(method, `${name.text}.`)),
        ];
      };
      return file.statements.flatMap((node) => extent(node));
    });
}
