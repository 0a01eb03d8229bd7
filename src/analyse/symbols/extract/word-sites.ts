import { ROLES, type Captured, type Site } from './read-matches.js';

/** Gives each captured name its word, and returns those that count, in order and each once. */
export function wordSites({ sites, imports }: Captured, text: string, word: RegExp): Site[] {
  const [atStart, search] = [new RegExp(word, 'y'), new RegExp(word, 'g')];
  const worded: Site[] = [];
  for (const site of sites.values()) {
    // Nearly every node starts with its word, and `test` makes no array.
    atStart.lastIndex = site.start;
    if (atStart.test(text)) site.name = text.slice(site.start, atStart.lastIndex);
    else {
      search.lastIndex = site.start;
      const found = search.exec(text);
      if (!found || found.index >= site.node.endIndex) continue;
      site.start = found.index;
      site.name = found[0];
    }
    if (site.role === ROLES.use) Object.assign(site, { role: ROLES.name, kind: undefined, isType: false });
    worded.push(site);
  }
  worded.sort((a, b) => a.start - b.start || b.role - a.role);

  // The words of an import's source are a link, and no names.
  const sources = imports
    .flatMap(({ nodes }) => nodes['import.source'] ?? [])
    .map(({ startIndex, endIndex }) => ({ startIndex, endIndex }))
    .sort((a, b) => b.startIndex - a.startIndex);
  return worded.filter((site, position) => {
    while ((sources.at(-1)?.endIndex ?? Infinity) <= site.start) sources.pop();
    const isInSource = (sources.at(-1)?.startIndex ?? Infinity) <= site.start;
    if (site.role === ROLES.ignore || (isInSource && site.role < ROLES.definition)) return false;
    return worded[position - 1]?.start !== site.start;
  });
}
