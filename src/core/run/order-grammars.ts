/** A language in Prism's components.json. */
export interface Component {
  title?: string;
  require?: string | string[];
  optional?: string | string[];
  modify?: string | string[];
}

/** What `require('prismjs')` loads, and so what every grammar expects to find. */
const BASE_GRAMMARS = ['markup', 'css', 'clike', 'javascript'];

/** Grammars that a language embeds but does not require. */
const COMPANIONS: Record<string, string[]> = {
  markdown: ['yaml'],
  http: ['json'],
};

/** The grammars that these languages are highlighted with, in the order in which they must load. */
export function orderGrammars(languages: readonly string[], all: Record<string, Component>): string[] {
  const wanted = new Set([...BASE_GRAMMARS, ...languages.flatMap((id) => [...(COMPANIONS[id] ?? []), id])]);
  for (const id of wanted) for (const required of listOf(all[id]?.require)) wanted.add(required);
  const ordered = new Set<string>();
  const add = (id: string): void => {
    if (!wanted.delete(id)) return;
    [all[id]?.require, all[id]?.optional, all[id]?.modify].flatMap(listOf).forEach(add);
    ordered.add(id);
  };
  [...wanted].forEach(add);
  return [...ordered];
}

function listOf(ids: string | string[] | undefined): string[] {
  return ids === undefined ? [] : [ids].flat();
}
