import { canonicalEncoding } from '../../analyse/encodings/canonical-encoding.js';
import { isLfsPointer } from '../../analyse/encodings/lfs-pointer.js';
import { displayText } from '../../format/text/display-text.js';
import type { FileEntry } from '../../format/snapshot/payload.js';
import { configError, placeOf, type Key } from '../config/config-error.js';
import type { ConfigFile, Settings } from '../config/read-config.js';
import { compileGlob } from './compile-glob.js';
import { findEncoding } from './find-encoding.js';
import type { JobTools } from './job-tools.js';

export interface FileInput extends Pick<Settings, 'languages'> {
  path: string;
  bytes: Uint8Array;
  /** What the config says about it. */
  options?: ConfigFile;
}

export type FileFacts = Pick<FileEntry, 'bytes' | 'encoding' | 'language' | 'languageTitle' | 'lfs'>;

/** Enough for telling a language, and for an LFS pointer whole. */
const HEAD_BYTES = 8_192;

/** Settles what a file is: binary or text, in which encoding and in which language. */
export function describeFile(input: FileInput, tools: JobTools): FileFacts {
  const { path, bytes } = input;
  const encoding = statedEncoding(input) ?? findEncoding(bytes, path);
  if (!encoding) return { bytes: bytes.length, encoding, language: undefined };
  const head = displayText(bytes.subarray(0, HEAD_BYTES), encoding);
  const lfs = isLfsPointer(head) || undefined;
  const language = lfs ? 'plain' : chooseLanguage(input, head, tools);
  const languageTitle = language === 'plain' ? undefined : tools.highlighter.languages.title(language, path);
  return { bytes: bytes.length, encoding, lfs, language, languageTitle };
}

function statedEncoding({ options }: FileInput): string | undefined {
  if (!options?.encoding) return undefined;
  const encoding = canonicalEncoding(options.encoding);
  if (!encoding)
    throw configError(
      ['files', options.position, 'encoding'],
      `"${options.encoding}" is not an encoding that we read.`,
    );
  // Text in the config has been decoded already.
  return options.content === undefined || options.url ? encoding : 'utf-8';
}

/** The file's own entry wins, then the last of `languages` that matches, then detection. */
function chooseLanguage(
  { path, options, languages = {} }: FileInput,
  head: string,
  { highlighter, warn }: JobTools,
): string {
  const resolve = (name: string, ...keys: Key[]): string | undefined => {
    const id = highlighter.languages.resolve(name);
    if (!id)
      warn({
        message: `${placeOf(...keys)}: there is no grammar for "${name}", so the language is detected as usual.`,
      });
    return id;
  };
  const stated = options?.language && resolve(options.language, 'files', options.position, 'language');
  if (stated) return stated;
  const rule = Object.entries(languages).findLast(([glob]) => compileGlob(glob).matches(path));
  return (rule && resolve(rule[1], 'languages', rule[0])) ?? highlighter.languages.detect(path, head);
}
