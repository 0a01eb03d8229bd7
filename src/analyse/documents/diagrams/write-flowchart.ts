import { inkOn, isFaint } from '../../base/contrast.js';
import type { Flowchart, FlowNode, Group } from './read-flowchart.js';

/** Writes a flowchart in the narrow form that the renderer reads without loss: plain ids, one thing a line. */
export function writeFlowchart(chart: Flowchart): string[] {
  const ids = new Map([...chart.nodes.keys(), ...chart.groups.keys()].map((id, index) => [id, `n${index}`]));
  // An edge may lead to a subgraph, which makes it no node.
  const nodes = [...chart.nodes].filter(([id]) => !chart.groups.has(id));
  const inside = (group: Group): string[] => [
    ...(group.direction ? [`direction ${group.direction}`] : []),
    ...nodes
      .filter(([, node]) => (node.group ?? chart.root) === group)
      .map(([id, { shape }]) => ids.get(id) + shape),
    ...group.groups.flatMap((child) => [
      `subgraph ${ids.get(child.id)} [${child.label}]`,
      ...inside(child),
      'end',
    ]),
  ];
  return [
    `graph ${chart.direction}`,
    ...inside(chart.root),
    ...chart.edges.map(({ from, to, arrow }) => `${ids.get(from)} ${arrow} ${ids.get(to)}`),
    ...nodes.flatMap(([id, node]) => {
      const style = styleOf(node, chart);
      return style ? `style ${ids.get(id)} ${style}` : [];
    }),
    ...chart.linkStyles,
  ];
}

/** An author picks colours for one theme. So a fill gets a text colour, and a text colour needs a fill. */
function styleOf({ classes, style }: FlowNode, chart: Flowchart): string {
  const declared = [...['default', ...classes].map((name) => chart.classes.get(name)), style].join(',');
  const values = new Map(
    [...declared.matchAll(/([\w-]+)\s*:\s*(#?[\w.]+)\s*(?=,|$)/g)].map(([, name, value = '']) => [
      name,
      value,
    ]),
  );
  const fill = values.get('fill');
  if (fill && !['none', 'transparent'].includes(fill) && !isFaint(fill))
    values.set('color', values.get('color') ?? inkOn(fill));
  else values.delete('color');
  return [...values].map((pair) => pair.join(':')).join(',');
}
