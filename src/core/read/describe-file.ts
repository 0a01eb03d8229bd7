import { EmbedacodeError } from '../../format/base/errors.js';
import type { BuildContext } from '../base/build-context.js';
import { sha256 } from '../base/sha256.js';
import type { ManifestFile } from '../config/selection.js';
import { canonicalEncoding } from '../../analyse/encodings/canonical-encoding.js';
import { decodeText } from '../text/decode-text.js';
import { detectEncoding } from '../text/detect-encoding.js';
import { isLfsPointer } from '../../analyse/encodings/lfs-pointer.js';
import type { LanguageChooser } from './language-chooser.js';

export interface RawFile {
  path: string;
  bytes: Uint8Array;
  isExecutable: boolean;
  /** For a symbolic link: the tree path of the file that it copies. */
  linkTarget?: string;
  /** What the manifest says about it. */
  manifestFile?: ManifestFile;
}

export interface DescribedFile extends RawFile {
  hash: string;
  /** Absent for a binary file. */
  encoding?: string;
  language: string;
  /** Absent for plain text. */
  languageTitle?: string;
  /** Set when the project asks for another than the default. */
  tabWidth?: number;
  isLfs: boolean;
}

/** Enough for telling a language, and for an LFS pointer whole. */
const HEAD_BYTES = 8_192;

/** Settles what a file is: binary or text, in which encoding and in which language. */
export function describeFile(
  file: RawFile,
  languages: LanguageChooser,
  { warn, memo }: BuildContext,
): DescribedFile {
  const { path, bytes, manifestFile } = file;
  const hash = contentHash(bytes);
  const { encoding, isUncertain } = manifestFile?.encoding
    ? { encoding: statedEncoding(manifestFile, manifestFile.encoding), isUncertain: false }
    : memo.get(
        `encoding ${hash} ${path}`,
        (): { encoding?: string; isUncertain?: boolean } => detectEncoding(bytes, path) ?? {},
      );
  if (!encoding) return { ...file, hash, language: 'plain', isLfs: false };
  if (isUncertain) {
    const remedy = 'If it looks wrong, save it as UTF-8 or give its "encoding" in the manifest.';
    warn({
      code: 'uncertain-encoding',
      path,
      message: `${path} is shown as ${encoding}, which is a guess. ${remedy}`,
    });
  }
  const head = decodeText(bytes.subarray(0, HEAD_BYTES), encoding);
  const isLfs = isLfsPointer(head);
  if (isLfs) {
    const remedy = 'Run `git lfs pull` in a clone, and snapshot that folder.';
    warn({
      code: 'lfs-pointer',
      path,
      message: `${path} is a Git LFS pointer: its content is missing. ${remedy}`,
    });
  }
  const language = isLfs ? 'plain' : languages.choose(path, head, manifestFile);
  const languageTitle = language === 'plain' ? undefined : languages.title(language, path);
  return { ...file, hash, encoding, isLfs, language, languageTitle };
}

export function contentHash(bytes: Uint8Array): string {
  return sha256([bytes]).slice(0, 32);
}

/** The display text, decoded anew each time so that no more than one is held. Undefined for a binary file. */
export function textOf({ bytes, encoding }: Pick<DescribedFile, 'bytes' | 'encoding'>): string | undefined {
  return encoding === undefined ? undefined : decodeText(bytes, encoding);
}

function statedEncoding(manifestFile: ManifestFile, label: string): string {
  const encoding = canonicalEncoding(label);
  if (encoding) return encoding;
  throw new EmbedacodeError(
    'bad-manifest',
    `${manifestFile.place('encoding')}: "${label}" is not an encoding that we read.`,
    {
      remedy: 'Use a name such as utf-8, utf-16le, windows-1252 or shift_jis.',
    },
  );
}
