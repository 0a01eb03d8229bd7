import { EmbedacodeError } from '../../../format/base/errors.js';
import type { Translate } from '../../../format/base/messages.js';
import { baseName, encodePath } from '../../../format/base/tree-path.js';
import { inTreeOrder } from '../../../format/files/file-tree.js';
import type { BuildContext } from '../../base/build-context.js';
import { enforceStageLimit, LimitTally } from '../../base/limits.js';
import { contentHash, type DescribedFile } from '../describe-file.js';
import type { StageFiles } from '../read-files.js';
import { readMarkedFile, type MarkedFile } from './marked-file.js';

/** Makes `Start` of a solved project, with every solution cut out, and then a stage that adds each in turn. */
export function exerciseStages(solved: StageFiles, t: Translate, build: BuildContext): StageFiles[] {
  const marked = new Map<DescribedFile, MarkedFile>();
  for (const file of inTreeOrder([...solved.files.values()])) {
    const found = readMarkedFile(file);
    if (found) marked.set(file, found);
  }
  const distinct = new Set([...marked.values()].flatMap(({ names }) => names));
  const names = inTreeOrder([...distinct].map((name) => ({ name, path: name.replaceAll('/', ' ') }))).map(
    ({ name }) => name,
  );
  if (names.length === 0) {
    throw new EmbedacodeError('bad-marker', '--exercises finds no solution in the files that go in.', {
      remedy: 'Put each between two comment lines, as in # BEGIN SOLUTION and # END SOLUTION.',
    });
  }
  enforceStageLimit(names.length + 1, `${names.length} solutions were found`);

  // No stage is the commit, and its permalinks would lead to the answers.
  const tree = { ...solved.source.tree, info: { name: solved.source.tree.info.name } };
  const tally = new LimitTally();
  const compiled = compiledFrom([...marked.keys()], solved.files.values());
  for (const { path } of compiled) build.notice('compiled-solution', path);
  let files = new Map([...solved.files].filter(([, file]) => !compiled.includes(file)));
  return [undefined, ...names].map((added, count) => {
    const isSolved = (name: string): boolean => names.indexOf(name) < count;
    const gaps: Gap[] = [];
    files = new Map(files);
    for (const [file, { names: own, write }] of marked) {
      if (added !== undefined && !own.includes(added)) continue;
      const { bytes, gaps: ofFile } = write(isSolved);
      files.set(file.path, { ...file, bytes, hash: contentHash(bytes) });
      gaps.push(...ofFile.map((gap) => ({ ...gap, path: file.path })));
    }
    if (count === names.length) for (const file of compiled) files.set(file.path, file);
    tally.addStage(
      [...files.values()].map(({ path, bytes, hash }) => ({ path, size: bytes.length, content: hash })),
    );
    const title = added === undefined ? 'Start' : ['Solution', added].filter(Boolean).join(': ');
    const description = added === undefined ? toDoList(names, gaps, t) : undefined;
    return { ...solved, files, source: { ...solved.source, title, description, tree, isExercise: true } };
  });
}

/** Bytecode, objects and source maps that are named after a file with solutions, and so hold those. */
function compiledFrom(sources: DescribedFile[], files: Iterable<DescribedFile>): DescribedFile[] {
  const stemOf = (path: string): string => baseName(path).replace(/[.$].*/s, '');
  const stems = new Set(sources.map(({ path }) => stemOf(path)));
  return [...files].filter(
    ({ path }) => /\.(?:py[co]|class|o|obj|beam|elc|map)$/.test(path) && stems.has(stemOf(path)),
  );
}

interface Gap {
  name: string;
  path: string;
  fragment: string;
}

/** Markdown. */
function toDoList(names: string[], gaps: Gap[], t: Translate): string {
  const escape = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
  const link = ({ name, path, fragment }: Gap): string => {
    const where = `${path}${fragment.replace(/^L/, ':').replace(/^cell-(\d+)/, (_, number: string) => `, ${t('cellLabel', { number })}`)}`;
    return `[${escape(name ? `${name} (${where})` : where)}](</${encodePath(path)}#${fragment}>)`;
  };
  const items = names.flatMap((name) =>
    gaps.filter((gap) => gap.name === name).map((gap) => `- ${link(gap)}`),
  );
  return `**${escape(t('toDo'))}**\n\n${items.join('\n')}`;
}
