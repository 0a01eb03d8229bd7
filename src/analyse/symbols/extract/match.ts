import type { Node, QueryCapture, QueryProperties } from 'web-tree-sitter';

// docs/maintainers/symbol-queries.md says what these mean.
// prettier-ignore
const CAPTURES = [
  'arguments', 'base', 'call', 'callee', 'definition.field', 'end', 'expected', 'expected.item', 'export',
  'export.value', 'extent', 'from', 'import.alias', 'import.all', 'import.name', 'import.source', 'inner', 'item',
  'key', 'member', 'owner', 'package', 'parameters', 'passed.to', 'receiver', 'returns', 'scope.package', 'start',
  'type', 'type.item', 'value', 'value.item',
] as const;
// prettier-ignore
const PROPERTIES = [
  'after', 'alias', 'assigns', 'declaration', 'destructures', 'export', 'function', 'hoist', 'lambda', 'local', 'means',
  'name', 'or-call', 'or-same', 'private', 'property', 'shorthand', 'this', 'unbinds', 'whole',
] as const;

export type Capture = (typeof CAPTURES)[number];
type Properties = Readonly<Record<(typeof PROPERTIES)[number], string | null | undefined>>;

/** The nodes of one match by capture name, and the properties that its pattern sets. */
export interface Match {
  nodes: CapturedNodes & Readonly<Partial<Record<Capture, Node>>>;
  properties: Properties;
  pattern: number;
}

// Every match has the same shape here. With a key for each capture that it has, reading them is many
// times slower, and a large project has half a million matches.
class CapturedNodes {
  declare readonly all: readonly QueryCapture[];

  /** Of two captures with one name, the later counts. */
  constructor(all: readonly QueryCapture[]) {
    this.all = all;
  }
}
for (const capture of CAPTURES) {
  Object.defineProperty(CapturedNodes.prototype, capture, {
    get(this: CapturedNodes) {
      const { all } = this;
      for (let at = all.length - 1; at >= 0; at--) if (all[at]?.name === capture) return all[at]?.node;
      return undefined;
    },
  });
}

const NONE_SET = {};
const knownProperties = new WeakMap<QueryProperties, Properties>();
const NO_PROPERTIES = propertiesFrom(() => undefined);

export function createMatch(
  captures: QueryCapture[],
  pattern: number,
  set: QueryProperties = NONE_SET,
): Match {
  let properties = set === NONE_SET ? NO_PROPERTIES : knownProperties.get(set);
  if (!properties) knownProperties.set(set, (properties = propertiesFrom((name) => set[name])));
  return { nodes: new CapturedNodes(captures), properties, pattern };
}

/** Where both say something, the earlier pattern wins. */
export function joinMatches(a: Match, b: Match): Match {
  const [earlier, later] = a.pattern <= b.pattern ? [a, b] : [b, a];
  return {
    nodes: new CapturedNodes(later.nodes.all.concat(earlier.nodes.all)),
    properties: joinProperties(earlier.properties, later.properties),
    pattern: earlier.pattern,
  };
}

function joinProperties(earlier: Properties, later: Properties): Properties {
  if (earlier === NO_PROPERTIES || later === NO_PROPERTIES)
    return earlier === NO_PROPERTIES ? later : earlier;
  return propertiesFrom((name) => (earlier[name] === undefined ? later : earlier)[name]);
}

function propertiesFrom(valueOf: (name: keyof Properties) => string | null | undefined): Properties {
  return Object.fromEntries(PROPERTIES.map((name) => [name, valueOf(name)])) as Properties;
}
