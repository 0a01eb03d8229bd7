import { safeDeclarations } from '../../format/documents/safe-style.js';
import { inkOn, isFaint } from '../base/contrast.js';
import { findElements, type Attributes, type SourceElement, type SourceNode } from './source-tree.js';

const COLOUR =
  /^(?:#[\da-f]{3,8}|(?:rgb|hsl)a?\([\d\s.,%/]+\)|(?!none|transparent|inherit|initial|unset|revert|currentcolor)[a-z]{3,20})$/;

/** What an author may set, and to what. Nothing here can move, size or hide anything. */
const KEPT = new Map([
  ['color', COLOUR],
  ['background-color', COLOUR],
  // The bars of a pandas table.
  ['background-image', /^linear-gradient\(/],
  ['font-weight', /^(?:bold|normal|[1-9]00)$/],
  ['font-style', /^(?:italic|normal)$/],
  ['text-align', /^(?:left|center|right)$/],
  ['text-decoration', /^(?:underline|line-through)$/],
]);

/** Every element of a table is tried against each rule that names no id, so their number is bounded. */
const MAX_GENERAL_RULES = 100;
const MAX_DECLARED_CHARACTERS = 1_000;

const TABLE_PART = /^(?:table|caption|thead|tbody|tfoot|tr|th|td)$/;

interface Rule {
  /** Compounds such as `td.row0`, each inside the one before. */
  path: string[];
  declarations: string;
}

/** The colours and emphasis that the HTML of a notebook asks for, in attributes and, for tables, in `<style>`. */
export class AuthorStyles {
  readonly #byId = new Map<string, string>();
  readonly #general: Rule[] = [];

  constructor(nodes: SourceNode[]) {
    const sheets = findElements(nodes, 'style').map(({ children }) => children.join(''));
    const sheet = sheets.join('').replace(/\/\*[^]*?(?:\*\/|$)/g, '');
    let depth = 0;
    for (const rule of sheet.split('}')) {
      const pieces = rule.split('{');
      // A rule inside `@media` may be meant for another theme or for print.
      if (depth === 0 && pieces.length === 2) this.#addRule(pieces[0] ?? '', pieces[1] ?? '');
      depth = Math.max(0, depth + pieces.length - 2);
    }
  }

  /** Libraries hide what works only with their script or stylesheet, and show a fallback beside it. */
  isHidden({ attributes }: SourceElement): boolean {
    return attributes.has('hidden') || /(?:^|;)\s*display\s*:\s*none/i.test(attributes.get('style') ?? '');
  }

  /** An image's attributes, with the size that its `style` gives. */
  withSize(attributes: Attributes): Attributes {
    const sizes = (attributes.get('style') ?? '').matchAll(/(?:^|;)\s*(width|height)\s*:\s*(\d+(?:px|%))/g);
    return new Map([...attributes, ...[...sizes].map(([, name = '', value = '']) => [name, value] as const)]);
  }

  styleOf(element: SourceElement, ancestors: SourceElement[], isOnColour = false): string | undefined {
    const style = readDeclarations(this.#declaredFor(element, ancestors));
    const background = style.get('background-color');
    const colour = style.get('color');
    if (background && !isFaint(background)) style.set('color', colour ?? inkOn(background));
    else if (colour && !isOnColour) {
      // On the page's own background, the stylesheet suits this colour to the theme.
      style.delete('color');
      style.set('--_ink', colour);
    }
    const declared = [...style].map((declaration) => declaration.join(':')).join(';');
    return (
      safeDeclarations(declared)
        .map((declaration) => declaration.join(':'))
        .join(';') || undefined
    );
  }

  #declaredFor(element: SourceElement, ancestors: SourceElement[]): string {
    const { name, attributes } = element;
    const declared = [
      `color:${attributes.get('color') ?? ''}`,
      `background-color:${attributes.get('bgcolor') ?? ''}`,
    ];
    if (TABLE_PART.test(name)) {
      for (const { path, declarations } of this.#general)
        if (matchesPath(path, element, ancestors)) declared.push(declarations);
      declared.push(this.#byId.get(attributes.get('id') ?? '') ?? '');
    }
    return [...declared, attributes.get('style') ?? ''].join(';');
  }

  #addRule(selectors: string, declarations: string): void {
    if (readDeclarations(declarations).size === 0) return;
    for (const selector of selectors.split(',').map((each) => each.trim())) {
      const id = /^#([\w-]+)$/.exec(selector)?.[1];
      if (id)
        this.#byId.set(id, `${this.#byId.get(id) ?? ''};${declarations}`.slice(-MAX_DECLARED_CHARACTERS));
      else if (/^[\w\s.#>-]{1,200}$/.test(selector) && this.#general.length < MAX_GENERAL_RULES)
        this.#general.push({
          path: selector.split(/[\s>]+/),
          declarations: declarations.slice(0, MAX_DECLARED_CHARACTERS),
        });
    }
  }
}

function readDeclarations(text: string): Map<string, string> {
  const style = new Map<string, string>();
  for (const declaration of text.toLowerCase().split(';')) {
    const [written = '', value = ''] = declaration
      .replace('!important', '')
      .split(':')
      .map((piece) => piece.trim());
    const longhand = value.startsWith('linear-gradient') ? 'background-image' : 'background-color';
    const name = written === 'background' ? longhand : written;
    if (KEPT.get(name)?.test(value)) style.set(name, value);
  }
  return style;
}

function matchesPath(path: string[], element: SourceElement, ancestors: SourceElement[]): boolean {
  if (!matches(path.at(-1) ?? '', element)) return false;
  let matched = 0;
  for (const ancestor of ancestors)
    if (matched < path.length - 1 && matches(path[matched] ?? '', ancestor)) matched++;
  return matched === path.length - 1;
}

function matches(compound: string, { name, attributes }: SourceElement): boolean {
  return compound.split(/(?=[.#])/).every((piece) => {
    if (piece.startsWith('#')) return attributes.get('id') === piece.slice(1);
    if (piece.startsWith('.')) return attributes.get('class')?.split(/\s+/).includes(piece.slice(1));
    return piece === name;
  });
}
