import type { Node, QueryMatch } from 'web-tree-sitter';
import type { SymbolKind } from '../../../format/symbols/types.js';
import type { SyntaxTree } from '../../base/host.js';
import { addTo, type ScopeKind } from '../facts.js';
import { createMatch, joinMatches, type Match } from './match.js';

/** When several patterns capture one name, the highest role wins. */
export const ROLES = {
  name: 0,
  member: 1,
  keyword: 2,
  outer: 3,
  definition: 4,
  import: 5,
  use: 6,
  ignore: 7,
} as const;

/** One name in the text. */
export interface Site {
  node: Node;
  start: number;
  /** Empty until `wordSites` has found it. */
  name: string;
  role: number;
  isType: boolean;
  /** It sets a local again, in a language that `listsAssignments`. */
  isReassignment: boolean;
  kind: SymbolKind | 'binding' | undefined;
  /** What the patterns that gave it its role say, joined. */
  match: Match | undefined;
}

/** What a query found, sorted by what it means. The maps are keyed by node id. */
export interface Captured {
  sites: Map<number, Site>;
  scopes: Map<number, { kind: ScopeKind | 'none'; node: Node; matches: Match[] }>;
  /** The nodes that are expressions without being names or scopes. */
  shapes: Map<number, { shape: Shape; match: Match }[]>;
  /** The call of each node that is called. */
  calls: Map<number, Match>;
  imports: Match[];
  exports: Match[];
  returns: Node[];
  packageNode?: Node;
}

// prettier-ignore
const SHAPES = ['access', 'this', 'super', 'call', 'same', 'holder', 'unwrap', 'outside', 'import.source'] as const;
export type Shape = (typeof SHAPES)[number];

type Reader = (captured: Captured, node: Node, match: Match) => void;

export function readMatches(trees: readonly SyntaxTree[]): Captured {
  const captured: Captured = {
    sites: new Map(),
    scopes: new Map(),
    shapes: new Map(),
    calls: new Map(),
    imports: [],
    exports: [],
    returns: [],
  };
  for (const tree of trees) tree.match((match) => readMatch(captured, match));
  return captured;
}

function readMatch(captured: Captured, { captures, setProperties, patternIndex }: QueryMatch): void {
  const first = captures[0];
  // Most matches are a plain name, which needs none of the work below.
  if (captures.length === 1 && (first?.name === 'name' || first?.name === 'name.type')) {
    siteOf(captured, first.node).isType ||= first.name === 'name.type';
    return;
  }
  const match = createMatch(captures, patternIndex, setProperties);
  for (const { name, node } of captures) readerOf(name)(captured, node, match);
  if (match.nodes['import.source'] || match.nodes['import.all']) captured.imports.push(match);
}

const readers = new Map<string, Reader>();

function readerOf(capture: string): Reader {
  let reader = readers.get(capture);
  if (!reader) readers.set(capture, (reader = createReader(capture) ?? (() => {})));
  return reader;
}

function createReader(capture: string): Reader | undefined {
  const [group, detail] = capture.split('.');
  const shape = SHAPES.find((each) => each === capture);
  if (shape) return ({ shapes }, node, match) => addTo(shapes, node.id, { shape, match });
  switch (group) {
    case 'name':
      return (captured, node) => void (siteOf(captured, node).isType ||= detail === 'type');
    case 'member':
    case 'keyword':
    case 'outer':
    case 'use':
    case 'ignore':
      return (captured, node, match) => giveRole(siteOf(captured, node), ROLES[group], match);
    case 'definition':
      return (captured, node, match) =>
        giveRole(siteOf(captured, node), ROLES.definition, match, detail as SymbolKind);
    case 'import':
      if (detail === 'all') return undefined;
      return (captured, node, match) => giveRole(siteOf(captured, node), ROLES.import, match);
    case 'scope':
      return ({ scopes }, node, match) => {
        const scope = scopes.get(node.id) ?? { kind: 'block', node, matches: [] };
        if (detail && scope.kind !== 'none') scope.kind = detail as ScopeKind;
        scope.matches.push(match);
        scopes.set(node.id, scope);
      };
    case 'callee':
      return ({ calls }, node, match) => void (match.nodes.call && calls.set(node.id, match));
    case 'export':
      return ({ exports }, _node, match) => void exports.push(match);
    case 'return':
      return ({ returns }, node) => void returns.push(node);
    case 'package':
      return (captured, node, { nodes }) => {
        if (!nodes['scope.package']) captured.packageNode ??= node;
      };
    default:
      return undefined;
  }
}

function siteOf({ sites }: Captured, node: Node): Site {
  let site = sites.get(node.id);
  if (!site) {
    const start = node.startIndex;
    site = {
      node,
      start,
      name: '',
      role: ROLES.name,
      isType: false,
      isReassignment: false,
      kind: undefined,
      match: undefined,
    };
    sites.set(node.id, site);
  }
  return site;
}

function giveRole(site: Site, role: number, match: Match, kind?: SymbolKind): void {
  if (role < site.role) return;
  const other = role === site.role ? site.match : undefined;
  if (!other || match.pattern < other.pattern) site.kind = kind;
  site.role = role;
  site.match = other ? joinMatches(other, match) : match;
}
