import { join } from 'node:path';
import type { DependencyTracker } from '../core/base/build-context.js';
import { statOf } from '../core/base/disk-path.js';
import { Memo } from '../core/base/memo.js';
import type { Warning, WarningCode } from '../core/base/report.js';
import { build } from '../core/build.js';
import { EmbedacodeError } from '../format/base/errors.js';
import type { Block, EmbedOptions, Embedded } from './block.js';
import { locateBlock } from './locate-block.js';
import { readBlock, type BlockKeys } from './read-block.js';

/** Nobody reads a site's build log, so these fail the build. */
const MISTAKES: WarningCode[] = [
  'unknown-key',
  'unknown-language',
  'no-match',
  'bad-mark',
  'bad-place',
  'tour-step',
];

/** Many blocks show one file. A development server runs for days, so what the latest blocks had no use for goes. */
const memo = new Memo();
const BLOCKS_REMEMBERED = 500;
let blockCount = 0;

/** Turns a block into an embed. It rejects with an error that names the block, and has its remedy in its message. */
export async function embedBlock(block: Block, options: EmbedOptions): Promise<Embedded> {
  const warnings: Warning[] = [];
  const [files, folders] = [new Set<string>(), new Set<string>()];
  const dependencies: DependencyTracker = {
    addFile: (path) => files.add(path),
    addFolder: (path) => folders.add(path),
    setOutput() {},
  };
  let keys: BlockKeys | undefined;
  try {
    keys = readBlock(block, (warning) => warnings.push(warning));
    refuseMistakes(warnings);
    const located = locateBlock(keys, block, options, (warning) => warnings.push(warning));
    if (++blockCount % BLOCKS_REMEMBERED === 0) memo.sweep();
    const report = await build(
      { format: 'embed', viewer: false, output: '-', plugins: options.plugins },
      { memo, dependencies, block: located },
    );
    refuseMistakes([...warnings, ...report.warnings]);
    const { origin } = located;
    if (origin.kind === 'local' && !origin.isUnused && !report.stages)
      for (const { path } of report.files) files.add(join(origin.root, path));
    const messages = report.warnings.map(({ message }) => `${keys?.place()}: ${message}`);
    return {
      element: report.html ?? '',
      files: [...files].filter((path) => statOf(path)),
      folders: [...folders],
      warnings: messages,
    };
  } catch (error) {
    throw error instanceof EmbedacodeError ? ofBlock(error, keys?.place()) : error;
  }
}

function refuseMistakes(warnings: Warning[]): void {
  const mistakes = warnings.filter(({ code }) => MISTAKES.includes(code)).map(({ message }) => message);
  if (mistakes.length > 0) throw new EmbedacodeError('bad-manifest', mistakes.join(' '), { remedy: '' });
}

function ofBlock({ code, message, remedy, cause }: EmbedacodeError, where = ''): EmbedacodeError {
  const [problem, advice] =
    code === 'untrusted-manifest'
      ? [
          `${String(cause)}, which a block may not do.`,
          'If you trust every author of the site, set the plugin’s option "trust", or give embed --trust.',
        ]
      : [message, remedy];
  const isNamed = problem.startsWith(where.replace(/\d+$/, ''));
  return new EmbedacodeError(code, `${isNamed ? '' : `${where}: `}${problem} ${advice}`.trim(), {
    remedy: '',
  });
}
