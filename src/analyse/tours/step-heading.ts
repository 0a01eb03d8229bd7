import type { TourStep } from '../../format/snapshot/payload.js';
import { plainText, type RichText } from '../../format/documents/rich-text.js';

/**
 * A step's title and text. As in CodeTour, a step without a title is named by the heading that its text
 * starts with. The heading then leaves the text, where it would stand right under the same words, unless
 * it holds a link or an image.
 */
export function titleAndText(title: string | undefined, text: RichText): Pick<TourStep, 'title' | 'text'> {
  if (title) return { title, text };
  const [first, ...rest] = text;
  if (typeof first !== 'object' || !/^h\d$/.test(first.tag)) return { text };
  const heading = plainText(first.children).trim();
  if (heading === '') return { text };
  return { title: heading, text: isOnlyWords(first.children) ? rest : text };
}

function isOnlyWords(nodes: RichText = []): boolean {
  return nodes.every(
    (node) => typeof node === 'string' || (!node.link && node.tag !== 'img' && isOnlyWords(node.children)),
  );
}
