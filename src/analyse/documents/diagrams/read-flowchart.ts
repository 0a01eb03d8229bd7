import { protectLabel } from './labels.js';

export interface Flowchart {
  direction: string;
  root: Group;
  /** By the author's id. */
  nodes: Map<string, FlowNode>;
  groups: Map<string, Group>;
  edges: Edge[];
  /** The style of each class. */
  classes: Map<string, string>;
  linkStyles: string[];
}

export interface FlowNode {
  /** The label inside the brackets of its shape. */
  shape: string;
  classes: string[];
  style: string;
  group?: Group;
}

export interface Group {
  id: string;
  label: string;
  direction?: string;
  groups: Group[];
  mentioned: FlowNode[];
}

export interface Edge {
  from: string;
  to: string;
  /** With its label. */
  arrow: string;
}

/** The brackets of each shape, longest first. The renderer lacks parallelograms, and gets rectangles. */
const SHAPES: [open: string, close: string, drawnAs?: [string, string]][] = [
  ['(((', ')))'],
  ['([', '])'],
  ['((', '))'],
  ['[[', ']]'],
  ['[(', ')]'],
  ['[/', '\\]'],
  ['[\\', '/]'],
  ['[/', '/]', ['[', ']']],
  ['[\\', '\\]', ['[', ']']],
  ['{{', '}}'],
  ['>', ']'],
  ['[', ']'],
  ['(', ')'],
  ['{', '}'],
];

const ID = /[\p{L}\p{N}_]+(?:(?:[./]|-(?![-.]))[\p{L}\p{N}_]+)*/uy;
const PLAIN_LINK = /(<?)(-{2,}>|-{3,}|={2,}>|={3,}|-?\.+->?)(?:[ \t]*\|((?:"[^"]*"|[^|\n"])*)\|)?/y;
const LINK_AROUND_TEXT =
  /(<?)(?:--|==|-\.)(?![ox][\s])("[^"]*"|[^\n]+?)[ \t]*(-{2,}>|-{3,}|={2,}>|={3,}|\.+->?)/y;
const REST = '((?:#\\w+;(?=\\w)|"[^"]*"|[^;\\n"])*)';

/** Undefined when the text has anything that could not be drawn truly. */
export function readFlowchart(text: string): Flowchart | undefined {
  return new FlowchartReader(text).read();
}

class FlowchartReader {
  #at = 0;
  readonly #open: Group[] = [];
  readonly #chart: Flowchart = {
    direction: 'TD',
    root: { id: '', label: '', groups: [], mentioned: [] },
    nodes: new Map(),
    groups: new Map(),
    edges: [],
    classes: new Map(),
    linkStyles: [],
  };
  /** A style may come before its node, and must not make one. */
  readonly #styling: (() => void)[] = [];

  constructor(private readonly text: string) {}

  read(): Flowchart | undefined {
    this.#chart.direction =
      this.#take(/(?:graph|flowchart)(?:-elk)?(?:[ \t]+(TD|TB|LR|BT|RL))?/y)?.[1] ?? 'TD';
    while (this.#take(/[\s;]*/y) && this.#at < this.text.length) {
      if (!(this.#keyword() || this.#chain()) || !this.#take(/(?=[;\n]|$)|%%.*/y)) return undefined;
    }
    for (const apply of this.#styling) apply();
    return this.#open.length === 0 ? this.#chart : undefined;
  }

  #take(pattern: RegExp): RegExpExecArray | undefined {
    while (this.text[this.#at] === ' ' || this.text[this.#at] === '\t') this.#at++;
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #keyword(): boolean {
    const pattern = `(subgraph|end|direction|classDef|class|style|linkStyle|click)(?=[\\s;]|$)(?![ \\t]*[-=&])${REST}`;
    const [, keyword, written = ''] = this.#take(new RegExp(pattern, 'y')) ?? [];
    const rest = written.trim();
    const [, names = '', value = ''] =
      /^(\S+(?:,\s+\S+)*)\s+(.*)$/s.exec(rest.replace(/,\s+(?=\S+\s)/g, ',')) ?? [];
    const styleNodes = (change: (node: FlowNode) => void): void =>
      void this.#styling.push(() =>
        names
          .split(',')
          .flatMap((id) => this.#chart.nodes.get(id) ?? [])
          .forEach(change),
      );
    const group = this.#open.at(-1);
    if (keyword === 'subgraph') this.#openGroup(rest);
    else if (keyword === 'end') this.#closeGroup();
    else if (keyword === 'direction' && group) group.direction = rest;
    else if (keyword === 'classDef')
      for (const name of names.split(',')) this.#chart.classes.set(name, value);
    else if (keyword === 'class') styleNodes((node) => node.classes.push(value));
    else if (keyword === 'style') styleNodes((node) => (node.style += `,${value}`));
    else if (keyword === 'linkStyle') this.#chart.linkStyles.push(`linkStyle ${rest}`);
    return keyword !== undefined;
  }

  #openGroup(heading: string): void {
    const [, id = heading, label = heading] = /^([^\s["]+)\s*\[(.*)\]$/s.exec(heading) ?? [];
    const group: Group = { id, label: protectLabel(label), groups: [], mentioned: [] };
    (this.#open.at(-1) ?? this.#chart.root).groups.push(group);
    this.#chart.groups.set(id, group);
    this.#open.push(group);
  }

  /** As in Mermaid, a node belongs to the first subgraph to close that mentions it. */
  #closeGroup(): void {
    const group = this.#open.pop();
    for (const node of group?.mentioned ?? []) node.group ??= group;
  }

  /** `a & b --> c -- text --> d` */
  #chain(): boolean {
    for (let sources = this.#nodeList(); sources;) {
      const arrow = this.#arrow();
      if (arrow === undefined) return true;
      this.#take(/\s*/y);
      const targets = this.#nodeList();
      for (const from of arrow ? sources : [])
        for (const to of targets ?? []) this.#chart.edges.push({ from, to, arrow });
      sources = targets;
    }
    return false;
  }

  /** Empty for an invisible link. */
  #arrow(): string | undefined {
    if (this.#take(/~{3,}/y)) return '';
    const plain = this.#take(PLAIN_LINK);
    const around = plain ? undefined : this.#take(LINK_AROUND_TEXT);
    const [head, line, label] = plain ? plain.slice(1) : [around?.[1], around?.[3], around?.[2]];
    if (line === undefined) return undefined;
    const [open, pointed] = line.includes('.')
      ? ['-.-', '-.->']
      : line.includes('=')
        ? ['===', '==>']
        : ['---', '-->'];
    return `${head}${line.endsWith('>') ? pointed : open}${label?.trim() ? `|${protectLabel(label)}|` : ''}`;
  }

  #nodeList(): string[] | undefined {
    const ids: string[] = [];
    do {
      const id = this.#take(ID)?.[0];
      if (id === undefined) return undefined;
      const node = this.#chart.nodes.get(id) ?? { shape: `[${protectLabel(id)}]`, classes: [], style: '' };
      node.shape = this.#shape() ?? node.shape;
      node.classes.push(...(this.#take(/:::(\w+(?:-\w+)*)/y)?.slice(1) ?? []));
      this.#chart.nodes.set(id, node);
      this.#open.at(-1)?.mentioned.push(node);
      ids.push(id);
    } while (this.#take(/&/y));
    return ids;
  }

  #shape(): string | undefined {
    const escape = (signs: string): string => signs.replace(/./g, '\\$&');
    for (const [open, close, drawnAs = [open, close]] of SHAPES) {
      const label = this.#take(
        new RegExp(`${escape(open)}(\\s*"[^"]*"\\s*|[^[\\]]*?)${escape(close)}`, 'y'),
      )?.[1];
      if (label !== undefined) return drawnAs.join(protectLabel(label));
    }
    return undefined;
  }
}
