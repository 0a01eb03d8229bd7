import { asArray, asObject, asString, type JsonObject } from '../base/json-values.js';
import { joinLines } from './notebook.js';

export interface Notebook {
  /** The kernel's. */
  language: string;
  cells: Cell[];
}

export interface Cell {
  kind: 'markdown' | 'code' | 'raw';
  source: string;
  /** The cell as it is stored, with its outputs and attachments. */
  json: JsonObject;
}

/** Reads a Jupyter notebook of format 3 or 4. Undefined when the text is no notebook. */
export function readNotebook(text: string): Notebook | undefined {
  const root = parseJson(text);
  const sheets = Array.isArray(root.cells) ? [root] : asArray(root.worksheets).map(asObject);
  if (sheets.length === 0) return undefined;
  const metadata = asObject(root.metadata);
  const language =
    asString(asObject(metadata.language_info).name) ??
    asString(asObject(metadata.kernelspec).language) ??
    'python';
  return { language, cells: sheets.flatMap((sheet) => asArray(sheet.cells).map(asObject).map(readCell)) };
}

function readCell(json: JsonObject): Cell {
  const source = joinLines(json.source ?? json.input);
  if (json.cell_type === 'heading')
    return { kind: 'markdown', source: `${'######'.slice(0, Number(json.level) || 1)} ${source}`, json };
  return {
    kind: json.cell_type === 'markdown' || json.cell_type === 'code' ? json.cell_type : 'raw',
    source,
    json,
  };
}

/** An output's JSON as text, with `NaN` and `Infinity` as the notebook has them. */
export function formatJson(value: unknown): string {
  return JSON.stringify(value, undefined, 2).replace(/"\\u0000(NaN|-?Infinity)"/g, '$1');
}

function parseJson(text: string): JsonObject {
  return tryParse(text) ?? tryParse(quoteNonNumbers(text)) ?? {};
}

function tryParse(text: string): JsonObject | undefined {
  try {
    return asObject(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** Python writes `NaN` and `Infinity`, which JSON lacks. Each becomes a string that starts with NUL. */
function quoteNonNumbers(text: string): string {
  let isInString = false;
  return text.replace(/\\.|"|NaN|-?Infinity/g, (token) => {
    if (token === '"') isInString = !isInString;
    return isInString || /^["\\]/.test(token) ? token : `"\\u0000${token}"`;
  });
}
