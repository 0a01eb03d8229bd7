/** Takes the offsets in a path that the pattern has reached so far, and gives those that it reaches next. */
type Step = (path: string, offsets: readonly number[]) => number[];

/** EditorConfig has braces, and its `**` crosses folders anywhere. Git's does so only as a whole segment. */
export type PatternDialect = 'editorconfig' | 'git';

/** EditorConfig's own bound on a section's name. It also bounds how deep braces can nest. */
const LONGEST_PATTERN = 1_024;

const PIECE = /\\.|(?:^|\/)\*\*\/|\*\*+|\[[!^]?[^\]/]+\]|\{-?\d+\.\.-?\d+\}|./gsu;

/**
 * A test for paths relative to the folder of the file that holds the pattern. With no slash, a pattern
 * matches a file's name at any depth.
 *
 * It follows all ways to match at once. A regex would backtrack, and one line of `*a*a*a…` in a fetched
 * repository could then stall the build.
 */
export function compilePathPattern(pattern: string, dialect: PatternDialect): (path: string) => boolean {
  if (pattern.length > LONGEST_PATTERN) return () => false;
  const anchored = pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`;
  const step = sequence(anchored.match(PIECE) ?? [], dialect);
  return (path) => step(path, [0]).includes(path.length);
}

function sequence(pieces: string[], dialect: PatternDialect): Step {
  const steps: Step[] = [];
  for (let at = 0; at < pieces.length; at++) {
    const braces = dialect === 'editorconfig' && pieces[at] === '{' ? readBraces(pieces, at) : undefined;
    if (braces) {
      steps.push(anyOf(braces.choices.map((choice) => sequence(choice, dialect))));
      at = braces.end;
    } else {
      const isLastSegment = pieces[at - 1] === '/' && at === pieces.length - 1;
      steps.push(stepOf(pieces[at] ?? '', dialect, isLastSegment));
    }
  }
  return (path, offsets) => steps.reduce((reached, step) => step(path, reached), [...offsets]);
}

/** Undefined when the brace is plain text: it is never closed, or holds no comma. */
function readBraces(pieces: string[], start: number): { choices: string[][]; end: number } | undefined {
  const choices: string[][] = [[]];
  let depth = 0;
  for (let end = start + 1; end < pieces.length; end++) {
    const piece = pieces[end] ?? '';
    if (depth === 0 && piece === '}') return choices.length > 1 ? { choices, end } : undefined;
    if (piece === '{') depth++;
    if (piece === '}') depth--;
    if (depth === 0 && piece === ',') choices.push([]);
    else choices.at(-1)?.push(piece);
  }
  return undefined;
}

function stepOf(piece: string, dialect: PatternDialect, isLastSegment: boolean): Step {
  if (piece.endsWith('**/')) return anyFolders(piece.startsWith('/'));
  if (piece.startsWith('*')) return anyText(piece !== '*' && (dialect === 'editorconfig' || isLastSegment));
  if (piece === '?') return oneCharacter(() => true);
  if (/^\[./s.test(piece)) return oneCharacter(characterClass(piece));
  const range = dialect === 'editorconfig' && /^\{(.+)\.\.(.+)\}$/.exec(piece);
  if (range) return numberBetween(Number(range[1]), Number(range[2]));
  return literal(piece.replace(/^\\(?=.)/s, ''));
}

function anyOf(steps: Step[]): Step {
  return (path, offsets) => [...new Set(steps.flatMap((step) => step(path, offsets)))];
}

function literal(text: string): Step {
  return (path, offsets) => offsets.filter((at) => path.startsWith(text, at)).map((at) => at + text.length);
}

function anyText(crossesFolders: boolean): Step {
  return (path, offsets) => {
    const reached = new Set(offsets);
    for (const at of reached)
      if (at < path.length && (crossesFolders || path[at] !== '/')) reached.add(at + 1);
    return [...reached];
  };
}

function anyFolders(startsWithSlash: boolean): Step {
  const start = literal(startsWithSlash ? '/' : '');
  const folders = anyOf([literal(''), (path, offsets) => literal('/')(path, anyText(true)(path, offsets))]);
  return (path, offsets) => folders(path, start(path, offsets));
}

function oneCharacter(accepts: (character: string) => boolean): Step {
  return (path, offsets) =>
    offsets
      .filter((at) => at < path.length && path[at] !== '/' && accepts(path.charAt(at)))
      .map((at) => at + 1);
}

function characterClass(piece: string): (character: string) => boolean {
  const isNegated = /^\[[!^]/.test(piece);
  const ranges = [...piece.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gs)];
  return (character) =>
    isNegated !== ranges.some(([, first = '', last = first]) => first <= character && character <= last);
}

function numberBetween(least: number, most: number): Step {
  return (path, offsets) =>
    offsets.flatMap((at) => {
      const digits = /^-?\d+/.exec(path.slice(at))?.[0];
      return digits && least <= Number(digits) && Number(digits) <= most ? at + digits.length : [];
    });
}
