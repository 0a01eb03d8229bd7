import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import * as z from 'zod/mini';
import type { Placed } from '../analyse/base/author-options.js';
import type { Warn } from '../core/base/report.js';
import type { Manifest } from '../core/config/options.js';
import { manifestSchema } from '../core/config/schema.js';
import { formatKeys, validate } from '../core/config/validate.js';
import { EmbedacodeError, messageOf } from '../format/base/errors.js';
import type { Block } from './block.js';

export type BlockKeys = Placed<Manifest & { source?: string; at?: string }>;

const text = z.optional(z.string().check(z.minLength(1)));
const blockSchema = z.extend(manifestSchema, { source: text, at: text });

/** A block's keys, each of which can say on which line of the Markdown it stands. */
export function readBlock(block: Block, warn: Warn): BlockKeys {
  const body = block.body.replaceAll('\r\n', '\n');
  const whereIs = (line: number): string =>
    block.name ??
    `${block.file ? relative('.', block.file).replaceAll('\\', '/') : 'Markdown'}:${fenceLineOf(block) + line}`;
  const refuse = (line: number, problem: string): never => {
    const remedy = 'Write the path of the code, or keys such as "source: code/app" and "at: main.js#greet".';
    throw new EmbedacodeError('bad-manifest', `${whereIs(line)}: ${problem}.`, { remedy });
  };
  if (body.trim() === '') refuse(0, 'the block is empty');
  if (!/\n|^\w+:(?:\s|$)|^\{/.test(body.trim())) return { source: body.trim(), place: () => whereIs(1) };

  const lineCounter = new LineCounter();
  const document = parseDocument(body, { lineCounter, prettyErrors: false });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const [error] = document.errors;
  if (error) refuse(lineAt(error.pos[0]), `the block is not YAML: ${error.message}`);
  visit(document, {
    Alias(_, alias) {
      if (!alias.resolve(document))
        refuse(
          lineAt(alias.range?.[0] ?? 0),
          `YAML needs quotes around a pattern such as "*${alias.source}"`,
        );
    },
  });
  if (!isMap(document.contents)) refuse(1, 'the block has several lines, but no keys');
  // YAML would make a number of the tag `1.10`, or of a commit's digits.
  const ref = document.get('ref', true);
  if (isScalar(ref)) ref.value = ref.source;
  const place = (...keys: (string | number)[]): string => {
    const found = keys.map((_, count) => document.getIn(keys.slice(0, count + 1), true)).findLast(isNode);
    return `${whereIs(found?.range ? lineAt(found.range[0]) : 0)}${keys.length > 0 ? ` (${formatKeys(keys)})` : ''}`;
  };
  let value: unknown;
  try {
    value = document.toJS();
  } catch (cause) {
    refuse(1, `the block is not YAML: ${messageOf(cause)}`);
  }
  return validate(blockSchema, value, { place, code: 'bad-manifest', warn });
}

/** Many hosts count lines without the front matter, so the block is looked for in its file. */
function fenceLineOf({ body, file, line = 0 }: Block): number {
  const wanted = body
    .trim()
    .split('\n')
    .map((each) => each.trim());
  const lines = readLines(file);
  const isOurs = (at: number): boolean =>
    /(?:```|~~~)\s*embedacode\b/.test(lines[at] ?? '') &&
    wanted.every((each, offset) => lines[at + 1 + offset]?.trimEnd().endsWith(each));
  const found = lines.findIndex((_, at) => at + 1 >= line && isOurs(at));
  return found < 0 ? line : found + 1;
}

export function readLines(file: string | undefined): string[] {
  try {
    return file ? readFileSync(file, 'utf8').split('\n') : [];
  } catch {
    // A host may make up a path for Markdown that is in no file.
    return [];
  }
}
