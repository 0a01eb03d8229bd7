import type { Node } from 'web-tree-sitter';
import { capturedOn, type Binding, type DraftScope } from './scope-tree.js';

/** The way to the type that is expected of a literal: a start, and steps from there. With no start, there is none. */
export interface ExpectedType {
  node?: Node;
  /** Starts at the type that is expected of this other literal. */
  within?: DraftScope;
  /** A number leads to the parameter at that position. */
  steps: (number | 'call' | 'item' | 'item-or-same' | { member: string })[];
}

/** Finds where the code around a function or an object literal says what type it has. */
export function expectedType(literal: DraftScope): ExpectedType {
  const { binding, returnedBy, matches } = literal;
  const stated = capturedOn(literal, 'expected') ?? binding?.match.nodes.type;
  if (stated) return { node: stated, steps: [] };
  if (binding?.scope.kind === 'object') return { within: binding.scope, steps: [{ member: binding.name }] };
  if (returnedBy) {
    const node = capturedOn(returnedBy, 'returns');
    return node ? { node, steps: ['item-or-same'] } : { within: returnedBy, steps: ['call'] };
  }
  const collection = capturedOn(literal, 'expected.item');
  if (collection) return { node: collection, steps: ['item'] };
  const call = matches.find(({ nodes }) => nodes['passed.to'])?.nodes;
  const given = call?.arguments?.namedChildren.filter(({ isExtra }) => !isExtra) ?? [];
  return {
    node: call?.['passed.to'],
    steps: [given.findIndex(({ startIndex }) => startIndex === literal.start)],
  };
}

/** From 0, or -1 after a parameter that is taken apart, whose names cannot be told from the next one's. */
export function parameterPosition(binding: Binding): number {
  const isWhole = ({ site, match }: Binding): boolean =>
    site?.kind !== 'binding' && !match.nodes.from && !match.properties.destructures;
  if (binding.match.properties.destructures) return 0;
  const all = binding.scope.parameters ?? [];
  const position = all.indexOf(binding);
  return position >= 0 && all.slice(0, position + 1).every(isWhole) ? position : -1;
}
