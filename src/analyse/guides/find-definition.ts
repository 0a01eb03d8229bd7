import { dottedName, findNamed, isDeclaration, type Named } from '../../format/places/find-named.js';
import type { LineRange } from '../../format/snapshot/payload.js';
import type { AnalysisHost } from '../base/host.js';
import type { PlaceFile, PlaceStage } from '../base/place-file.js';
import { linesOf, listOf, namesIn, nearestNames, type LostPlace } from '../places/resolve-place.js';

export type FoundDefinition = { file: string; lines: LineRange } | LostPlace;

/** These repeat what is defined elsewhere. */
const DECLARATION_FILE = /\.(?:d\.[cm]?ts|pyi)$/;

interface Candidate {
  file: PlaceFile;
  named: Named;
}

/** The one definition of a name in a stage. Its file's path, with dots, may qualify it: `app.routes.login`. */
export async function findDefinition(
  written: string,
  stage: PlaceStage,
  host: AnalysisHost,
): Promise<FoundDefinition> {
  const wanted = dottedName(written).replace(/^(?:crate|self)\./, '');
  const word = wanted.slice(wanted.lastIndexOf('.') + 1);
  const plain: Candidate[] = [];
  const qualified: Candidate[] = [];
  const names: string[] = [];
  for (const open of stage.files.values()) {
    const file = open();
    if (!file?.text.includes(word)) continue;
    const definitions = (await namesIn(file, host)).filter(({ kind }) => kind);
    const inModule = definitions.map((each) => ({ ...each, name: `${moduleOf(file.path)}.${each.name}` }));
    const find = (all: Named[]): Candidate[] =>
      findNamed(all, wanted, linesOf(file)).map((named) => ({ file, named }));
    plain.push(...find(definitions));
    if (word !== wanted) qualified.push(...find(inModule));
    for (const { name } of definitions) names.push(name);
  }
  const found = plain.length > 0 ? plain : qualified;
  const bodies = found.filter(
    ({ file, named }) => !DECLARATION_FILE.test(file.path) && !isDeclaration(named, linesOf(file)),
  );
  const [only, other] = bodies.length > 0 ? bodies : found;
  if (only && !other) return { file: only.file.path, lines: only.named.lines };
  if (only) {
    const choices = listOf(
      found.map(({ file, named }) => `${file.path}#${named.name}`),
      'or',
    );
    return {
      problem: `"${written}" is ambiguous: it may be ${choices}. Qualify the name, or link to its place.`,
    };
  }
  return {
    problem: `nothing is defined as "${written}". ${nearestNames(wanted, [...names, ...(await knownNames(stage, host))])}`,
  };
}

/** The definitions of the files that the build has parsed anyway. */
async function knownNames(stage: PlaceStage, host: AnalysisHost): Promise<string[]> {
  const names: string[] = [];
  for (const open of stage.files.values()) {
    const file = open();
    if (file?.symbols) for (const { name } of await namesIn(file, host)) names.push(name);
  }
  return names;
}

function moduleOf(path: string): string {
  return path.replace(/(?:\/(?:__init__|index|mod))?\.\w+$/, '').replaceAll('/', '.');
}
