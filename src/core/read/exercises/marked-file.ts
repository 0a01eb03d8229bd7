import { EmbedacodeError } from '../../../format/base/errors.js';
import { extensionOf } from '../../../format/base/tree-path.js';
import { decodeText } from '../../text/decode-text.js';
import type { DescribedFile } from '../describe-file.js';
import { codeUnitsOf } from './code-units.js';
import { MarkedNotebook } from './marked-notebook.js';
import { MarkedText, type TextRules } from './marked-text.js';
import { MAY_HAVE_MARKERS } from './markers.js';

/** A file with solution markers. */
export interface MarkedFile {
  names: string[];
  /** `fragment` makes a place of the file's path. */
  write(isSolved: (name: string) => boolean): {
    bytes: Uint8Array;
    gaps: { name: string; fragment: string }[];
  };
}

/** Undefined for a file with no solution in it. It throws for a slip in a marker. */
export function readMarkedFile({ path, bytes, encoding, language }: DescribedFile): MarkedFile | undefined {
  const units = encoding === undefined ? undefined : codeUnitsOf(bytes, encoding);
  if (!encoding || !units || !MAY_HAVE_MARKERS.test(units.text)) return undefined;
  const isNotebook = extensionOf(path) === 'ipynb';
  const decode = (text: string): string => decodeText(units.toBytes(text), encoding).trim().normalize();
  const refuse: TextRules['refuse'] = (line, problem) => {
    throw new EmbedacodeError('bad-marker', `${path}:${line}: ${isNotebook ? problem : decode(problem)}.`, {
      remedy:
        'Put a comment with BEGIN SOLUTION on the line before each solution, and one with END SOLUTION on the line after it.',
    });
  };
  let file: MarkedFile;
  if (isNotebook) {
    const isBytes = encoding === 'utf-8';
    const notebook = new MarkedNotebook(
      isBytes ? Buffer.from(units.text, 'latin1').toString() : units.text,
      refuse,
    );
    file = {
      names: notebook.names.map((name) => name.normalize()),
      write(isSolved) {
        const { text, gaps } = notebook.write((name) => isSolved(name.normalize()));
        return { bytes: units.toBytes(isBytes ? Buffer.from(text).toString('latin1') : text), gaps };
      },
    };
  } else {
    const marked = new MarkedText(units.text, { language, refuse });
    file = {
      names: marked.names.map(decode),
      write(isSolved) {
        const { text, gaps } = marked.write((name) => isSolved(decode(name)));
        return {
          bytes: units.toBytes(text),
          gaps: gaps.map(({ name, line }) => ({ name: decode(name), fragment: `L${line}` })),
        };
      },
    };
  }
  return file.names.length > 0 ? file : undefined;
}
