import type { LineRange } from '../snapshot/payload.js';
import type { OutlineDefinition } from '../symbols/types.js';
import type { Lines } from '../text/lines.js';
import { firstDecoratorLine } from './decorators.js';

/** Something in a file that a place can name: a definition, a key or a section. */
export interface Named {
  /** Its name, after those of what it lies in, with dots between them. */
  name: string;
  lines: LineRange;
  /** Set for overloads that have other definitions between them: the lines of each run of them. */
  pieces?: LineRange[];
  /** Set for a definition. */
  kind?: OutlineDefinition['kind'];
  /** Set for a section. */
  anchor?: string;
}

export type Outlined = Pick<OutlineDefinition, 'name' | 'kind' | 'container' | 'lines' | 'depth'>;

/** Gives the definitions of an outline their qualified names. */
export function nameDefinitions(outline: readonly Outlined[]): Named[] {
  const open: { own: string; name: string }[] = [];
  return outline.map(({ name: own, kind, container, lines, depth }) => {
    const parent = open[depth - 1];
    const around = [parent?.name, container === parent?.own ? undefined : container];
    const name = [...around, own].filter(Boolean).join('.');
    open[depth] = { own, name };
    return { name, lines, kind };
  });
}

/** Writes `Cart::total()`, `Cart#total` and `items[0]` as the names of `Named` are written. */
export function dottedName(written: string): string {
  return written
    .trim()
    .replace(/\(.*\)$/, '')
    .replace(/\[(\d+)\]/g, '.$1')
    .replace(/::|->|\\|(?<=\w)#/g, '.');
}

/**
 * What a name may mean in a file: nothing, one thing, or the several that make it ambiguous. A whole name wins
 * over the end of a longer one, since nothing else could name a function that shares a method's name.
 */
export function findNamed(all: readonly Named[], written: string, text: Lines): Named[] {
  const wanted = dottedName(written);
  const whole = all.filter(({ name }) => name === written || name === wanted);
  const found = whole.length > 0 ? whole : all.filter(({ name }) => name.endsWith(`.${wanted}`));
  // A constructor has the name of its class.
  const outermost = found.filter(({ name }) => !found.some((other) => name.startsWith(`${other.name}.`)));
  return joinOverloads(
    outermost.map((each) => withDecorators(each, text)),
    all,
    text,
  );
}

function withDecorators(named: Named, text: Lines): Named {
  const [first, last] = named.lines;
  return named.kind ? { ...named, lines: [firstDecoratorLine(text, first), last] } : named;
}

/** Overloads, and a property's getter and setter, count as one. A declaration far from its body is left out. */
function joinOverloads(found: Named[], all: readonly Named[], text: Lines): Named[] {
  const joined: Named[] = [];
  for (const each of found) {
    const earlier = joined.findLast(({ name }) => name === each.name);
    if (!earlier?.kind) {
      joined.push({ ...each });
      continue;
    }
    const isBetween = ({ lines }: Named): boolean => lines[0] > earlier.lines[1] && lines[1] < each.lines[0];
    const isInSameBlock = !leavesBlock(earlier.lines, each.lines, text);
    const isNeighbour = isInSameBlock && !all.some(isBetween);
    if (!isNeighbour && isDeclaration(earlier, text)) Object.assign(earlier, { pieces: undefined }, each);
    else if (!isNeighbour && isDeclaration(each, text)) continue;
    else if (isNeighbour || (isInSameBlock && isOverloadable(earlier) && isOverloadable(each))) {
      const pieces = earlier.pieces ?? [earlier.lines];
      const [start] = (isNeighbour && pieces.pop()) || each.lines;
      const end = Math.max(earlier.lines[1], each.lines[1]);
      Object.assign(earlier, { lines: [earlier.lines[0], end], pieces: [...pieces, [start, end]] });
    } else joined.push({ ...each });
  }
  return joined;
}

/** Whether a line between two definitions is indented less, as an `else:` or the end of an `impl` is. */
function leavesBlock([first, last]: LineRange, [next]: LineRange, text: Lines): boolean {
  const indent = text.textOf(first).search(/\S/);
  for (let line = last + 1; line < next; line++) {
    const code = text.textOf(line);
    // Comments, directives and C++'s labels may stand at the margin.
    if (/^\s*(?:$|[#/*]|(?:public|protected|private):)/.test(code)) continue;
    if (code.search(/\S/) < indent) return true;
  }
  return false;
}

/** A getter is a field. */
function isOverloadable(named: Named): boolean {
  return isFunction(named) || named.kind === 'field';
}

function isFunction({ kind }: Named): boolean {
  return kind === 'function' || kind === 'method';
}

/** Such as C's `int area(void);` or `struct shape;`. */
export function isDeclaration(named: Named, text: Lines): boolean {
  const code = text.text.slice(text.startOf(named.lines[0]), text.endOf(named.lines[1]));
  return (isFunction(named) || named.kind === 'class') && /;\s*$/.test(code) && !/\{|=>/.test(code);
}
