import type { PlaceTools } from '../../analyse/places/place-tools.js';
import type { LinkedStages } from '../../analyse/symbols/link-stages.js';
import type { HeldProse } from './authors-prose.js';

/** Gives links to places their lines, and makes links of the inline code that names a definition. */
export async function linkProse(all: HeldProse[], tools: PlaceTools, linked?: LinkedStages): Promise<void> {
  if (all.length === 0) return;
  const { pointLinks } = await import('../../analyse/places/point-links.js');
  for (const prose of all) await pointLinks(prose, tools);
  if (!linked) return;
  const { Mentions } = await import('../../analyse/symbols/mentions/mentions.js');
  const mentions = new Mentions();
  for (const { text, firstStage, lastStage, replace } of all)
    replace(mentions.follow(text, firstStage, lastStage));
  mentions.link(linked.indexOf);
}
