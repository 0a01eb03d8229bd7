import { Command, InvalidArgumentError, Option } from 'commander';
import { releaseVersion } from '../core/base/assets.js';
import { PALETTES } from '../core/config/load-palette.js';
import { HOW_TO_GIVE_IT } from '../core/lock/passphrase.js';
import { DEFAULT_CAPS } from '../format/snapshot/caps.js';
import { didYouMean } from '../format/base/did-you-mean.js';
import { EmbedacodeError } from '../format/base/errors.js';
import { LOCALES } from '../format/base/messages.js';
import { revealInvisible } from '../format/text/styled-text.js';
import { runEmbed } from './embed-command.js';
import { runExtract, runInspect, runPassphrases } from './restore-commands.js';
import { runShow } from './show-command.js';
import { runSnapshot } from './snapshot-command.js';
import { runVerify } from './verify-command.js';

const EXAMPLES = {
  snapshot: [
    'embedacode snapshot ./src -o lesson3.html',
    'embedacode snapshot ./app --guide lessons/ -o course.html',
    "embedacode snapshot github:owner/repo#v1.2 --include 'docs/**'",
    'embedacode snapshot --stage Start=step-1 --stage Done=step-2',
    'embedacode snapshot --commits v1..main -o lesson.html',
    "embedacode snapshot ./app --exercises --lock 'Solution*' -o workshop.html",
    'embedacode snapshot --diff main... -o review.html',
    'git diff --name-only --relative --diff-filter=d | embedacode snapshot -m -',
  ],
  inspect: ['embedacode inspect lesson3.html'],
  extract: ['embedacode extract lesson3.html -o lesson3'],
  verify: ['embedacode verify release.html . --ref v1.2'],
  embed: ['embedacode embed public'],
  passphrases: ['embedacode passphrases workshop.html'],
  show: ['embedacode show lesson3.html', 'embedacode show lesson3.html app.ts#main'],
};

const examplesText = (examples: string[]): string => ['\nExamples:', ...examples].join('\n  ');

const option = (flags: string, description: string): Option => new Option(flags, description);
const collect = (value: string, earlier: string[] = []): string[] => [...earlier, refuseEmpty(value)];
const repeated = (flags: string, description: string): Option =>
  option(flags, `${description}; repeatable`).argParser(collect);
const count = (flags: string, description: string): Option =>
  option(flags, description).argParser(parseCount);

const SNAPSHOT_OPTIONS: Record<string, Option[]> = {
  'Output:': [
    option('-o, --output <file>', 'where to write, or - for standard output (default: <source name>.html)'),
    option('--force', 'overwrite a file that is not a snapshot'),
    option('--format <format>', 'a whole page, a fragment to paste, or a page without scripts').choices([
      'page',
      'embed',
      'static',
    ]),
    option('--layout <layout>', 'slide: an embed for a projector, with the code and the step alone').choices([
      'default',
      'slide',
    ]),
    option('--no-viewer', 'leave the viewer out of an embed; the site loads it once'),
    option('--open', 'open the result in the browser'),
    option('--watch', 'build again after each change'),
    option('--check', 'write nothing; exit 1 if the output is missing or stale'),
    option('--dry-run', 'write nothing; print the tree that would be packed'),
  ],
  'Choosing files:': [
    option('-m, --manifest <file>', 'embedacode.json or a list of paths, or - for standard input'),
    repeated('--include <glob>', 'pack only what matches'),
    repeated('--exclude <glob>', 'leave out what matches'),
    option('--no-gitignore', 'also pack what git ignores'),
    option('--allow-secrets', 'also pack files that seem to hold credentials'),
    option('--ref <ref>', 'pack this branch, tag or commit'),
    option('--offline', 'use only the cache for remote sources'),
  ],
  'Teaching:': [
    repeated('--guide <path>', 'make Markdown the running text: a file, a folder or a glob'),
    option('--diff <ref|range>', 'show the changes since a ref, or those of A..B or A...B'),
    repeated(
      '--stage <[title=]ref|folder>',
      'add a version of the project, or one for each folder of a glob',
    ),
    option('--commits <range>', 'make a stage of each commit, as in v1..main').argParser(refuseEmpty),
    option('--up-to <stage>', 'leave out the stages after this one, by its number or title').argParser(
      collect,
    ),
    repeated(
      '--lock-from <stage>',
      'encrypt this stage and the later ones (asks, or reads EMBEDACODE_PASSPHRASE)',
    ),
    repeated('--lock <stage>', 'encrypt this stage alone: a number, a title or a glob of titles'),
    option('--exercises', 'make the stages from BEGIN SOLUTION and END SOLUTION comments'),
    option('--notations', 'turn [!code …] comments into marks'),
  ],
  'Viewer:': [
    option('--title <text>', 'the title (default: the source’s name)'),
    option('--default-file <path>', 'the file or place that opens first (default: the README)'),
    option('--theme <theme>', 'the theme until the reader picks one').choices(['auto', 'light', 'dark']),
    option('--palette <name|file>', `${PALETTES.join(', ')}, or a JSON file`),
    option('--locale <tag|file>', `${LOCALES.join(', ')}, or a JSON file (default: the reader’s)`),
    option('--no-wrap', 'start with long lines unwrapped'),
    option('--no-symbols', 'leave out definitions, references and the outline of code'),
  ],
  'Caps on what is shown (the ZIP is always whole):': [
    count('--max-bytes <n>', `bytes per file (default: ${DEFAULT_CAPS.maxBytes})`),
    count('--max-lines <n>', `lines per file (default: ${DEFAULT_CAPS.maxLines})`),
    count(
      '--max-highlight-chars <n>',
      `characters highlighted per file (default: ${DEFAULT_CAPS.maxHighlightChars})`,
    ),
    count('--max-files <n>', `files in the tree (default: ${DEFAULT_CAPS.maxFiles})`),
    option('--no-caps', 'lift all four'),
  ],
  'Running:': [
    repeated('--plugin <file>', 'load a plugin'),
    count('--jobs <n>', 'threads that analyse files (default: every core, for a large input)'),
    option('--json', 'print the report as JSON'),
    option('--strict', 'fail on any warning, and write nothing'),
    option('-q, --quiet', 'print only warnings and errors'),
  ],
};

export function createProgram(): Command {
  const program = new Command('embedacode')
    .description('Turn a folder or a GitHub repository into one HTML file that works offline.')
    .version(releaseVersion())
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(revealInvisible(message)) })
    .showHelpAfterError('Run with --help to see the options and some examples.')
    .addHelpText('after', examplesText(Object.values(EXAMPLES).flat()));

  const snapshot = program
    .command('snapshot')
    .description('make a snapshot')
    .argument(
      '[source]',
      'a folder (default: .), a file[#place], github:owner/repo[#ref], or a GitHub or git URL',
    )
    .addHelpText('after', examplesText(EXAMPLES.snapshot))
    .action(runSnapshot);
  for (const [group, options] of Object.entries(SNAPSHOT_OPTIONS)) {
    for (const each of options) snapshot.addOption(each.helpGroup(group));
  }

  program.on('command:*', ([word = '']: string[]) => {
    const hint = didYouMean(
      word,
      program.commands.map((command) => command.name()),
    );
    throw new EmbedacodeError('bad-option', `unknown command "${word}".${hint}`, {
      remedy: 'To make a snapshot, write: embedacode snapshot <source>. --help lists the commands.',
    });
  });

  const stage = (): Option =>
    option('--stage <stage>', 'its title, or its number from 1 (default: the last)').argParser(refuseEmpty);
  program
    .command('inspect')
    .description('list what is inside a snapshot, and verify that it is whole')
    .argument('<snapshot>', 'an HTML file that embedacode wrote')
    .option('--json', 'print the result as JSON')
    .option('--sha256', 'print only each file’s SHA-256, as sha256sum -c reads them')
    .addHelpText('after', examplesText(EXAMPLES.inspect))
    .action(runInspect);
  program
    .command('extract')
    .description('write a snapshot’s files into a folder')
    .argument('<snapshot>', 'an HTML file that embedacode wrote')
    .requiredOption('-o, --output <folder>', 'where to write')
    .option('--force', 'overwrite files that exist')
    .addOption(stage())
    .addHelpText('after', examplesText(EXAMPLES.extract))
    .action(runExtract);
  program
    .command('show')
    .description('print a snapshot’s tree, or one of its files')
    .argument('<snapshot>', 'an HTML file that embedacode wrote')
    .argument('[path]', 'a folder, a file or a place in the snapshot')
    .addOption(stage())
    .addHelpText('after', examplesText(EXAMPLES.show))
    .action(runShow);

  program
    .command('verify')
    .description('compare a snapshot’s files with a folder, a commit or an archive')
    .argument('<snapshot>', 'an HTML file that embedacode wrote')
    .argument('[source]', 'a folder (default: .), a repository, or a .zip or .tar.gz file')
    .addOption(option('--ref <ref>', 'compare with this branch, tag or commit').argParser(refuseEmpty))
    .option('--allow-missing', 'accept a snapshot of only some of the files')
    .addOption(stage())
    .option('--json', 'print the result as JSON')
    .addHelpText('after', examplesText(EXAMPLES.verify))
    .action(runVerify);
  program
    .command('embed')
    .description('turn the embedacode blocks of built HTML into embeds')
    .argument('<paths...>', 'the folder of a built site, or HTML files')
    .option('--root <folder>', 'where the blocks’ paths start (default: .)')
    .option('--check', 'write nothing; exit 1 if a block is stale')
    .option('--trust', 'let blocks leave the root, reach the network and allow secrets')
    .addOption(repeated('--plugin <file>', 'load a plugin'))
    .addHelpText('after', examplesText(EXAMPLES.embed))
    .action(runEmbed);
  program
    .command('passphrases')
    .description('list the passphrase of each lock, given the author’s')
    .argument('<snapshot>', 'an HTML file that embedacode wrote')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', examplesText(EXAMPLES.passphrases))
    .action(runPassphrases);

  for (const command of program.commands) {
    for (const name of ['passphrase', 'password'])
      refuseFlag(command, name, `A flag would stay in your shell’s history. ${HOW_TO_GIVE_IT}`);
  }
  return program;
}

/** Makes a flag an error that says what to write instead. It never repeats the value, which may be secret. */
function refuseFlag(command: Command, name: string, remedy: string): void {
  command.addOption(option(`--${name} [value]`, '').hideHelp()).on(`option:${name}`, () => {
    throw new EmbedacodeError('bad-option', `unknown option '--${name}'`, { remedy });
  });
}

function refuseEmpty(text: string): string {
  if (text === '') throw new InvalidArgumentError('It is empty.');
  return text;
}

function parseCount(text: string): number {
  const value = /^\d+(?:[_,]\d{3})*$/.test(text) ? Number(text.replace(/\D/g, '')) : NaN;
  if (!Number.isSafeInteger(value) || value < 1)
    throw new InvalidArgumentError('Give a whole number from 1.');
  return value;
}
