import type { RichLink } from '../../format/rich-text.js';

/** The anchors of one document. */
export class Anchors {
  /** For each name in use, how many headings have repeated it. */
  readonly #repeats = new Map<string, number>();
  readonly #named = new Set<string>();
  readonly #links: { anchor?: string }[] = [];

  /** GitHub's slug for a heading: the second `Usage` is `usage-1`. Empty when the text has no letters. */
  forHeading(text: string): string {
    const slug = text
      .toLowerCase()
      .replace(/[^\w -]/gu, (character) => (/[\p{L}\p{M}\p{N}]/u.test(character) ? character : ''))
      .replaceAll(' ', '-');
    let name = slug;
    while (this.#repeats.has(name)) {
      const repeats = (this.#repeats.get(slug) ?? 0) + 1;
      this.#repeats.set(slug, repeats);
      name = `${slug}-${repeats}`;
    }
    this.#repeats.set(name, 0);
    return name;
  }

  /** An author's own name. It does not renumber headings, since it does not on GitHub. */
  addNamed(name: string): void {
    this.#named.add(name);
  }

  addLink(link: RichLink): void {
    if ('anchor' in link && link.file === undefined) this.#links.push(link);
  }

  /** On GitHub, `#Usage` finds the heading `usage`. */
  mendLinks(): void {
    for (const link of this.#links) {
      const lower = link.anchor?.toLowerCase() ?? '';
      if (!this.#named.has(link.anchor ?? '') && this.#repeats.has(lower)) link.anchor = lower;
    }
  }
}
