/**
 * Runs in the browser. Says what an SVG of Mermaid's shows, as sentences that do not depend on its layout.
 * What a line joins and what a group holds are read from the geometry.
 */
export function readDrawing(markup) {
  document.body.innerHTML = markup;
  const svg = document.querySelector('svg');
  for (const menu of svg.querySelectorAll('.actorPopupMenu')) menu.remove();
  const all = (selector, within = svg) => [...within.querySelectorAll(selector)];
  const box = (element) => element.getBoundingClientRect();
  const centre = (element) => ({
    x: box(element).x + box(element).width / 2,
    y: box(element).y + box(element).height / 2,
  });
  const distance = ({ x, y }, element) => {
    const { left, right, top, bottom } = box(element);
    return Math.abs(Math.max(left - x, x - right, top - y, y - bottom));
  };
  const nearest = (items, measure) => items.toSorted((a, b) => measure(a) - measure(b))[0];
  const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  const endsOf = (path) =>
    [0, path.getTotalLength()].map((at) => path.getPointAtLength(at).matrixTransform(path.getScreenCTM()));
  // Lines are wrapped in different places, so white space does not count.
  const textsOf = (within) =>
    all('text, foreignObject', within).flatMap((text) => text.textContent.replace(/\s/g, '') || []);
  const strokeOf = (path) => (/[1-9]/.test(getComputedStyle(path).strokeDasharray) ? 'dashed' : 'solid');
  const markerUrls = (path) => ['marker-start', 'marker-end'].map((name) => path.getAttribute(name) ?? '');

  function readGraph() {
    const nodes = all('.node');
    const titleOf = (group) => all('.cluster-label', group)[0]?.textContent.replace(/\s/g, '');
    const groups = all('.cluster, .statediagram-cluster').filter(titleOf);
    const nameOf = (each) => (groups.includes(each) ? titleOf(each) : textsOf(each).sort().join('|'));
    const holdersOf = (each) =>
      groups.filter((group) => {
        const [outer, inner] = [box(group), box(each)];
        const isAcross = outer.left < inner.left && outer.right > inner.right;
        return isAcross && outer.top < inner.top && outer.bottom > inner.bottom;
      });
    const edges = all('.edgePaths > :not(.edge-thickness-invisible)').map((edge) => {
      const path = edge.matches('path') ? edge : edge.querySelector('path');
      const ends = endsOf(path);
      // Mermaid 11 refers to a marker. Mermaid 13 draws it in place, and stops the line short of it.
      const markers = markerUrls(path).map(
        (url) => /-([a-z_]+?)(?:Start|End)(?![a-z])/i.exec(url)?.[1] ?? '',
      );
      for (const marker of all('.marker', edge)) {
        const at = nearest([0, 1], (end) => apart(ends[end], centre(marker)));
        const { fill } = getComputedStyle(marker);
        markers[at] =
          marker.classList[1] ?? (marker.matches('circle') ? 'circle' : fill === 'none' ? 'cross' : 'point');
        ends[at] = centre(marker);
      }
      const [from, to] = ends.map((end, at) => {
        const target = nearest([...nodes, ...groups], (each) => distance(end, each));
        return `${nameOf(target)} (${markers[at].replace('barb', 'point').replaceAll('_', '').toLowerCase()})`;
      });
      const label = all('.edgeLabel[data-id], .edgeLabel > [data-id]').find(
        ({ dataset }) => dataset.id === edge.dataset.id,
      );
      const stroke = /pattern-(?:dotted|dashed)|note-edge/.test(edge.classList) ? 'dashed' : 'solid';
      const weight = /thickness-thick/.test(edge.classList) ? 'thick' : 'thin';
      return `${from} to ${to}, ${stroke}, ${weight}: ${label ? textsOf(label) : ''}`;
    });
    const places = [...nodes, ...groups].map(
      (each) => `${nameOf(each)} in ${holdersOf(each).map(titleOf).sort()}`,
    );
    return [...places, ...edges].sort();
  }

  function readSequence() {
    const lifelines = all('.actor-line').sort((a, b) => box(a).x - box(b).x);
    const columnOf = ({ x }) => lifelines.indexOf(nearest(lifelines, (line) => Math.abs(box(line).x - x)));
    const heads = new Set(
      all('text.actor').map((text) => `${text.textContent} at ${columnOf(centre(text))}`),
    );
    const messages = all('.messageLine0, .messageLine1').map((line) => {
      const ends = endsOf(line);
      const markers = markerUrls(line).map((url) => /arrowhead|crosshead|filled-head/.exec(url)?.[0] ?? '');
      const drawn = line.parentNode.matches('.message') ? all('.arrowhead', line.parentNode) : [];
      for (const head of drawn) {
        const at = nearest([0, 1], (end) => apart(ends[end], centre(head)));
        const isStroke = head.matches('polyline');
        markers[at] = isStroke ? 'crosshead' : head.points.length === 3 ? 'arrowhead' : 'filled-head';
      }
      return `${ends.map(columnOf).join(' to ')}, ${strokeOf(line)}, ${markers}`;
    });
    const downwards = all('.messageText, .noteText, .labelText').sort((a, b) => box(a).y - box(b).y);
    const story = downwards.map((text) => text.textContent.replace(/\s/g, '')).join('');
    return [
      ...[...heads].sort(),
      ...messages,
      story,
      `${all('[class^=activation]:not(g)').length} activations`,
    ];
  }

  /** Each value as a share of the way from the least to the greatest. */
  function readChart() {
    const bars = all('.plot rect').map((bar) => box(bar).width * box(bar).height);
    const points = all('.plot path').flatMap((line) =>
      [...line.getAttribute('d').matchAll(/,(-?[\d.]+)/g)].map(([, y]) => Number(y)),
    );
    return [bars, points].map((values) => {
      const [least, most] = [Math.min(...values), Math.max(...values)];
      return values.map((value) => ((value - least) / (most - least)).toFixed(2)).join();
    });
  }

  const read = { sequence: readSequence, xychart: readChart }[svg.getAttribute('aria-roledescription')];
  const characters = [...textsOf(svg).join('')].sort().join('');
  return [...(read ?? readGraph)(), characters];
}
