/** Where a solution was cut, and left no code. */
export interface Gap {
  /** The lines before it. */
  above: readonly string[];
  /** The next line of code, or `''`. */
  below: string;
  indent: string;
}

/** What must stand in a block that would be empty, by Prism's id of the language. */
const FILLERS = new Map<string, (gap: Gap) => string | undefined>([
  ['python', pythonFiller],
  ['bash', bashFiller],
]);

export function fillerFor(language: string, gap: Gap): string | undefined {
  return FILLERS.get(language)?.(gap);
}

export function indentOf(line: string): string {
  return /^[ \t]*/.exec(line)?.[0] ?? '';
}

export function isCode(line: string): boolean {
  return /^\s*[^\s#]/.test(line);
}

function bashFiller({ above, below }: Gap): string | undefined {
  const opensBlock = /(?:\bthen|\bdo|\belse|\{)\s*(?:#.*)?$/.test(above.findLast(isCode)?.trimEnd() ?? '');
  return opensBlock && /^\s*(?:(?:fi|done|else|elif)\b|\})/.test(below) ? ':' : undefined;
}

function pythonFiller({ above, below, indent }: Gap): string | undefined {
  const statement = lastStatement(above.join(''));
  const hasBody = below !== '' && indent !== '' && indentOf(below).length >= indent.length;
  if (!statement?.endsWith(':') || hasBody) return undefined;
  return /^match\b/.test(statement) ? 'case _: pass' : 'pass';
}

const PYTHON_TOKEN = /#[^\r\n]*|("""|''')(?:\\[^]|[^\\])*?\1|(["'])(?:\\[^]|[^\\\r\n])*?\2|\\\r?\n|\w+|[^]/g;

/** The last logical line of some Python, without its comments. Undefined while a bracket is open. */
function lastStatement(code: string): string | undefined {
  let [last, current, depth] = ['', '', 0];
  for (const [token] of code.matchAll(PYTHON_TOKEN)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth = Math.max(0, depth - 1);
    if (depth === 0 && /^[\r\n]/.test(token)) [last, current] = [current.trim() || last, ''];
    else if (!token.startsWith('#')) current += token;
  }
  return depth === 0 ? current.trim() || last : undefined;
}
