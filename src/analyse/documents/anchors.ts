import GithubSlugger from 'github-slugger';
import type { RichLink } from '../../format/documents/rich-text.js';

/** The anchors of one document. */
export class Anchors {
  readonly #slugger = new GithubSlugger();
  readonly #named = new Set<string>();
  readonly #aliases = new Map<string, string>();
  readonly #links: { anchor?: string }[] = [];

  /** GitHub's slug for a heading: the second `Usage` is `usage-1`. Jupyter's name for it leads there too. */
  forHeading(text: string): string {
    const jupyters = text.replaceAll(' ', '-');
    const anchor = this.#slugger.slug(text) || jupyters;
    this.addAlias(jupyters, anchor);
    return anchor;
  }

  /** An author's own name. It does not renumber headings, since it does not on GitHub. */
  addNamed(name: string): void {
    this.#named.add(name);
  }

  /** Another name by which links find an anchor. */
  addAlias(alias: string, anchor: string): void {
    if (!this.#aliases.has(alias)) this.#aliases.set(alias, anchor);
  }

  addLink(link: RichLink): void {
    if ('anchor' in link && link.file === undefined) this.#links.push(link);
  }

  /** On GitHub, `#Usage` finds the heading `usage`. Call it when the whole document has been read. */
  mendLinks(): void {
    for (const link of this.#links) {
      const { anchor = '' } = link;
      if (this.#named.has(anchor)) continue;
      const isSlug = (name: string): boolean => name in this.#slugger.occurrences;
      if (isSlug(anchor)) continue;
      link.anchor =
        this.#aliases.get(anchor) ?? (isSlug(anchor.toLowerCase()) ? anchor.toLowerCase() : anchor);
    }
  }
}
