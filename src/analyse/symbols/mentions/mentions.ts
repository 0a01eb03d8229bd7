import type { LineRange } from '../../../format/snapshot/payload.js';
import { plainText, type RichElement, type RichText } from '../../../format/documents/rich-text.js';
import type { StageIndex } from '../link/stage-index.js';
import { findMention } from './find-mention.js';

/** A piece of inline code, with what it names in each stage so far. */
interface Mention {
  element: RichElement;
  firstStage: number;
  lastStage: number;
  byStage: ({ file: string; lines: LineRange } | null)[];
}

/** Makes links of the inline code in prose that names exactly one definition. */
export class Mentions {
  readonly #all: Mention[] = [];

  /** Gives a copy of prose that is shown in these stages. `link` changes that copy. */
  follow(text: RichText, firstStage: number, lastStage: number): RichText {
    return text.map((node) => {
      if (typeof node === 'string' || !node.children || node.tag === 'a' || node.tag === 'pre') return node;
      const element = { ...node, children: this.follow(node.children, firstStage, lastStage) };
      if (node.tag === 'code' && !node.role) this.#all.push({ element, firstStage, lastStage, byStage: [] });
      return element;
    });
  }

  #find(stage: number, index: StageIndex): void {
    for (const { element, firstStage, lastStage, byStage } of this.#all) {
      if (stage > lastStage) continue;
      const found = stage >= firstStage ? findMention(plainText(element.children), index) : undefined;
      byStage.push(found ? { file: found.file, lines: [found.line, found.line] } : null);
    }
  }

  link(indexOf: (stage: number) => StageIndex): void {
    const lastStage = this.#all.reduce((last, mention) => Math.max(last, mention.lastStage), -1);
    for (let stage = 0; stage <= lastStage; stage++) this.#find(stage, indexOf(stage));
    for (const { element, firstStage, byStage } of this.#all) {
      if (byStage.every((place) => !place)) continue;
      const hasMoved = new Set(byStage.slice(firstStage).map((place) => JSON.stringify(place))).size > 1;
      const link = { ...byStage.at(-1), byStage: hasMoved ? byStage : undefined };
      Object.assign(element, { tag: 'a', link, children: [{ tag: 'code', children: element.children }] });
    }
  }
}
