import * as z from 'zod/mini';
import type { Manifest, SnapshotOptions } from './options.js';

const described = <Schema extends z.ZodMiniType>(
  schema: Schema,
  description: string,
): z.ZodMiniOptional<Schema> => {
  const optional = z.optional(schema);
  z.globalRegistry.add(optional, { description });
  return optional;
};

const count = z.int().check(z.minimum(1));
// An empty pattern, as from an unset variable, would match every file.
const strings = z.array(z.string().check(z.minLength(1)));
const lines = z.union([z.string(), count]);
const stageNames = z.union([z.string(), count, z.array(lines)]);

const at = described(z.string().check(z.minLength(1)), 'A place, such as "login" or ":~:text=next_page".');

const note = z.object({
  lines: z.optional(lines),
  at,
  columns: described(lines, 'Narrows the note to these columns, such as "5-12".'),
  text: z.string(),
});

const file = z.object({
  path: z.string(),
  content: described(z.string(), 'The file’s text, or one http(s) URL to fetch it from.'),
  language: described(z.string(), 'A Prism language, or "plain".'),
  encoding: described(z.string(), 'For a file whose encoding is guessed wrong, such as "windows-1250".'),
  description: described(z.string(), 'Markdown, shown with the file.'),
  lines: described(lines, 'The excerpt to show, such as "10-42". The rest starts folded.'),
  at,
  marks: described(z.string(), 'Fence syntax, such as "{1,3-4} ins={login} /word/".'),
  notes: described(z.array(note), 'Markdown pinned to lines or characters.'),
  promptUser: described(z.string(), 'Shows a script as a shell session of this user.'),
  promptHost: described(z.string(), 'Shows a script as a shell session on this host.'),
  outputLines: described(lines, 'The lines of a script that are output, such as "2,4-6".'),
});

const step = z.object({
  title: z.optional(z.string()),
  description: described(z.string(), 'Markdown.'),
  file: z.optional(z.string()),
  lines: described(lines, 'Such as "10-20".'),
  at,
  pattern: described(z.string(), 'A regular expression. The step points at its first match.'),
  stage: described(lines, 'A stage’s number, from 1, or its title.'),
});

const stage = z.object({
  title: z.optional(z.string()),
  description: described(z.string(), 'Markdown, shown with the stage.'),
  ref: described(z.string(), 'A branch, tag or commit.'),
  folder: described(z.string(), 'A folder inside the source, or a glob such as "steps/*".'),
  locked: described(z.boolean(), 'Whether this stage is encrypted by itself.'),
});

const caps = z.object({
  maxBytes: described(count, 'Bytes shown per file.'),
  maxLines: described(count, 'Lines shown per file.'),
  maxHighlightChars: described(count, 'Characters highlighted per file.'),
  maxFiles: described(count, 'Files in the tree.'),
});

/** Validates manifests, and is the source of the JSON Schema that the package ships. */
export const manifestSchema = z.object({
  $schema: z.optional(z.string()),
  title: described(z.string(), 'The page’s title. Default: the source’s name.'),
  description: described(z.string(), 'Markdown, shown under the title.'),
  repoUrl: described(z.string(), 'The repository to snapshot when no source is given.'),
  ref: described(z.string(), 'A branch, tag or commit.'),
  include: described(strings, 'Globs that narrow the set of files.'),
  exclude: described(strings, 'Globs of files to leave out.'),
  allowSecrets: described(z.union([z.boolean(), strings]), 'Paths and globs that may hold credentials.'),
  files: described(z.array(z.union([z.string(), file])), 'Files to add and describe, in reading order.'),
  defaultFile: described(z.string(), 'The file that opens first, or a place in it.'),
  layout: described(
    z.enum(['default', 'slide']),
    'slide is for a projector: the code and the step, in large type.',
  ),
  wordWrap: described(z.boolean(), 'Whether long lines start wrapped. Default: true.'),
  theme: described(z.enum(['auto', 'light', 'dark']), 'The theme until the reader picks one.'),
  palette: described(z.string(), 'default, paper, ocean, high-contrast, or a JSON file of colours.'),
  locale: described(z.string(), 'auto, a language tag, or a JSON file of messages.'),
  languages: described(z.record(z.string(), z.string()), 'Languages by glob, such as {"*.conf": "nginx"}.'),
  caps: described(z.union([caps, z.literal(false)]), 'Bounds on what is shown; false lifts them all.'),
  notations: described(z.boolean(), 'Whether [!code …] comments become marks.'),
  symbols: described(z.boolean(), 'Whether code gets definitions, references and an outline.'),
  guide: described(
    z.union([z.string().check(z.minLength(1)), strings]),
    'The guide’s Markdown: files, folders or globs.',
  ),
  tour: described(z.array(step), 'The steps of a guided tour.'),
  stages: described(z.array(stage), 'Versions of the project, in order.'),
  commits: described(
    z.string().check(z.minLength(1)),
    'A range such as "v1..main": a stage for each commit.',
  ),
  diff: described(z.string(), 'A ref to compare the source with, or a range such as "main...".'),
  upTo: described(stageNames, 'The last stage to pack: its number, from 1, or its title.'),
  lockFrom: described(stageNames, 'The first stage to encrypt: its number, from 1, or its title.'),
  lock: described(stageNames, 'Stages to encrypt, each by itself: numbers, titles or globs of titles.'),
  exercises: described(z.boolean(), 'Whether solution markers in the source make the stages.'),
  remoteCacheMaxEntries: described(z.number(), 'Has no effect.'),
}) satisfies z.ZodMiniType<Manifest>;

const flag = z.optional(z.boolean());
const bytesOrText = z.optional(z.union([z.string(), z.instanceof(Uint8Array)]));

export const optionsSchema = z.object({
  ...manifestSchema.shape,
  ...caps.shape,
  files: z.optional(z.array(z.union([z.string(), z.extend(file, { content: bytesOrText })]))),
  source: z.optional(z.string()),
  output: z.optional(z.string()),
  manifest: bytesOrText,
  format: z.optional(z.enum(['page', 'embed', 'static'])),
  stage: z.optional(z.array(z.string())),
  // A wrong value is refused elsewhere, by an error that does not repeat it.
  passphrase: z.optional(z.any()),
  jobs: z.optional(count),
  plugins: z.optional(z.array(z.any())),
  onProgress: z.optional(z.instanceof(Function)),
  signal: z.optional(z.instanceof(AbortSignal)),
  force: flag,
  viewer: flag,
  gitignore: flag,
  wrap: flag,
  offline: flag,
  check: flag,
  dryRun: flag,
  strict: flag,
} satisfies Record<keyof SnapshotOptions, unknown> & { $schema?: unknown });

/** The keys that an object may have, by the key that it sits under. */
export const NESTED_KEYS: Record<string, string[]> = {
  files: Object.keys(file.shape),
  notes: Object.keys(note.shape),
  tour: Object.keys(step.shape),
  stages: Object.keys(stage.shape),
  caps: Object.keys(caps.shape),
};
