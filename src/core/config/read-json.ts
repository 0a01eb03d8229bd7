import { readFileSync } from 'node:fs';
import {
  findNodeAtLocation,
  parse,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import type { Placed } from '../../analyse/base/author-options.js';
import { EmbedacodeError, type ErrorCode } from '../../format/base/errors.js';
import { Lines } from '../../format/text/lines.js';
import type { Warn } from '../base/report.js';
import { causeOf } from '../base/system-errors.js';
import { decodeText } from '../text/decode-text.js';
import { detectEncoding } from '../text/detect-encoding.js';
import { decodeMixedUtf16 } from '../text/mixed-utf16.js';
import { HOLD_BACK_KEYS } from './hold-back-keys.js';
import { formatKeys } from './validate.js';

/** A file of settings, named as the author would know it. */
export interface SettingsFile {
  name: string;
  code: ErrorCode;
  warn: Warn;
}

/** The text of a settings file, in whichever encoding it was saved. */
export function readSettingsText(
  pathOrBytes: string | Uint8Array,
  { name, code, warn }: SettingsFile,
): string {
  let bytes: Uint8Array;
  try {
    bytes = typeof pathOrBytes === 'string' ? readFileSync(pathOrBytes) : pathOrBytes;
  } catch (cause) {
    throw new EmbedacodeError(code, `Cannot read ${name}: ${causeOf(cause)}.`, {
      remedy: 'Check the path.',
      cause,
    });
  }
  const mixed = decodeMixedUtf16(bytes);
  if (mixed !== undefined) {
    const message = `${name} mixes UTF-8 and UTF-16, as after >> in Windows PowerShell. All its lines were read; save it as UTF-8.`;
    warn({ code: 'uncertain-encoding', path: name, message });
    return mixed;
  }
  const detected = detectEncoding(bytes);
  const text = detected ? decodeText(bytes, detected.encoding) : '';
  if (!detected || text.includes('\0')) {
    throw new EmbedacodeError(code, `${name} is not a text file.`, {
      remedy: 'Save it as UTF-8 text. A list of paths has one on each line, so leave out git’s -z.',
    });
  }
  if (detected.isUncertain) {
    warn({
      code: 'uncertain-encoding',
      path: name,
      message: `${name} was read as ${detected.encoding}, which is a guess. Save it as UTF-8 to be sure.`,
    });
  }
  return text;
}

/** Parses JSON with comments and trailing commas, and remembers the line of each key. */
export function parseJson(text: string, { name, code, warn }: SettingsFile): Placed<{ value: unknown }> {
  const lines = new Lines(text);
  const refuse = (offset: number, problem: string): never => {
    const line = lines.numberAt(offset);
    const where = `${name}:${line}:${offset - lines.startOf(line) + 1}`;
    throw new EmbedacodeError(code, `${where}: this is not valid JSON: ${problem}.`, {
      remedy: /[“”„]/.test(lines.textOf(line))
        ? 'Replace the curly quotes on that line with straight ones.'
        : 'Mend it there. Comments and trailing commas are fine; a backslash in a string is written \\\\.',
    });
  };
  const errors: ParseError[] = [];
  let root: Node | undefined;
  let value: unknown;
  try {
    value = parse(text, [], { allowTrailingComma: true });
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch {
    refuse(0, 'it is nested too deeply');
  }
  const [error] = errors;
  if (error) {
    // jsonc-parser names its errors in PascalCase, such as `CommaExpected`.
    const words = printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&');
    refuse(error.offset, words.toLowerCase());
  }
  if (!root) return refuse(0, 'it is empty');

  for (const key of repeatedKeys(root)) {
    const where = `${name}:${lines.numberAt(key.offset)}`;
    const message = `${where}: "${key.value}" is given twice, and only the last counts.`;
    if (HOLD_BACK_KEYS.includes(key.value))
      throw new EmbedacodeError(code, message, {
        remedy: 'Give it once, or what the first holds back would go out.',
      });
    warn({ code: 'unknown-key', message });
  }

  const tree = root;
  const place = (...keys: (string | number)[]): string => {
    let node: Node | undefined;
    for (let depth = keys.length; !node; depth--) node = findNodeAtLocation(tree, keys.slice(0, depth));
    const { offset } = node.parent?.type === 'property' ? node.parent : node;
    return `${name}:${lines.numberAt(offset)}${keys.length > 0 ? ` (${formatKeys(keys)})` : ''}`;
  };
  return { value, place };
}

function repeatedKeys(root: Node): Node[] {
  const repeated: Node[] = [];
  const nodes = [root];
  for (const { type, children = [] } of nodes) {
    const seen = new Set<unknown>();
    for (const child of children) {
      nodes.push(child);
      const key = type === 'object' ? child.children?.[0] : undefined;
      if (key && seen.has(key.value)) repeated.push(key);
      seen.add(key?.value);
    }
  }
  return repeated;
}
