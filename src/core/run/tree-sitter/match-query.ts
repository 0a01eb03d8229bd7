import type { Node, Point, Query, QueryCapture, QueryMatch, Tree } from 'web-tree-sitter';
import { addressOf, type Runtime } from './runtime.js';

/** Calls `visit` with each match in a tree of `text`. */
export type MatchQuery = (query: Query, tree: Tree, text: string, visit: (match: QueryMatch) => void) => void;

/** A node is its id, its offset, its row, its column and its alias. */
const NODE_WORDS = 5;
const NO_RANGES = new Array<number>(12).fill(0);
const NO_LIMIT = 0xffffffff;

/**
 * Does what `Query.matches` does, which takes longer to make its objects than tree-sitter takes to find
 * the matches, and holds them all at once.
 */
export function queryMatcher({ library, wasm }: Runtime): MatchQuery {
  const transfer = wasm._ts_init() / 4;

  class CapturedNode {
    declare readonly id: number;
    declare readonly startIndex: number;
    declare readonly row: number;
    declare readonly column: number;
    declare readonly alias: number;
    declare readonly tree: Tree;
    declare readonly treeText: string;
    declare end: number;

    constructor(heap: Int32Array, at: number, tree: Tree, treeText: string) {
      this.id = heap[at] as number;
      this.startIndex = heap[at + 1] as number;
      this.row = heap[at + 2] as number;
      this.column = heap[at + 3] as number;
      this.alias = heap[at + 4] as number;
      this.tree = tree;
      this.treeText = treeText;
      this.end = -1;
    }

    get endIndex(): number {
      if (this.end < 0) {
        pass(this.id, this.startIndex, this.row, this.column, this.alias);
        this.end = wasm._ts_node_end_index_wasm(addressOf(this.tree));
      }
      return this.end;
    }

    get text(): string {
      return this.treeText.slice(this.startIndex, this.endIndex);
    }

    // With these two, the inherited methods of `Node` work.
    get startPosition(): Point {
      return { row: this.row, column: this.column };
    }

    get 0(): number {
      return this.alias;
    }
  }
  Object.setPrototypeOf(CapturedNode.prototype, library.Node.prototype);

  function pass(...node: number[]): void {
    const heap = wasm.HEAP32;
    for (let word = 0; word < NODE_WORDS; word++) heap[transfer + word] = node[word] as number;
  }

  return (query, tree, text, visit) => {
    const { captureNames, setProperties } = query;
    const { textPredicates } = query as unknown as { textPredicates: ((all: QueryCapture[]) => boolean)[][] };
    const root = tree.rootNode;
    pass(root.id, root.startIndex, root.startPosition.row, root.startPosition.column, addressOf(root));
    wasm._ts_query_matches_wasm(addressOf(query), addressOf(tree), ...NO_RANGES, NO_LIMIT, NO_LIMIT);
    const [count = 0, results = 0] = wasm.HEAP32.subarray(transfer, transfer + 2);
    for (let done = 0, at = results / 4; done < count; done++) {
      const heap = wasm.HEAP32;
      const patternIndex = heap[at++] as number;
      const captures = new Array<QueryCapture>(heap[at++] as number);
      for (let position = 0; position < captures.length; position++, at += 1 + NODE_WORDS) {
        const node = new CapturedNode(heap, at + 1, tree, text) as unknown as Node;
        captures[position] = { patternIndex, name: captureNames[heap[at] as number] as string, node };
      }
      const predicates = textPredicates[patternIndex] ?? [];
      if (predicates.length === 0 || predicates.every((holds) => holds(captures)))
        visit({ patternIndex, captures, setProperties: setProperties[patternIndex] });
    }
    wasm._free(results);
  };
}
