import { elementsOf, type RichElement, type RichText } from '../../format/documents/rich-text.js';
import { imageTypeOf } from '../../format/files/image-types.js';
import type { LineRange } from '../../format/snapshot/payload.js';
import type { PlaceTools } from './place-tools.js';
import { badPlace, resolvePlace, type LostPlace } from './resolve-place.js';
import { hasPath } from './stage-paths.js';

/** A description, a note or a step. */
export interface Prose {
  text: RichText;
  /** For messages, such as `Step 2 of "Routing"`. */
  name: string;
  /** The stages that it is shown in, from 0. */
  firstStage: number;
  lastStage: number;
  /** What is reported elsewhere when no stage has it. */
  reportsItself?: 'links' | 'images';
}

/** Gives each link to a place its lines, and reports the links and images that lead nowhere. It changes the links. */
export async function pointLinks(prose: Prose, tools: PlaceTools): Promise<void> {
  const stages = tools.stages.slice(prose.firstStage, prose.lastStage + 1);
  for (const element of elementsOf<RichElement>(prose.text)) {
    const { link, image } = element;
    const target = link && 'file' in link ? link : image && 'file' in image ? image : undefined;
    if (target?.file === undefined) continue;
    const { file } = target;
    if (!stages.some((stage) => hasPath(stage, file))) {
      const elsewhere = tools.stages.findIndex((stage) => hasPath(stage, file));
      if (elsewhere < 0 && prose.reportsItself === (link ? 'links' : 'images')) continue;
      const state = elsewhere < 0 ? 'is not in the snapshot' : `is only in another stage (${elsewhere + 1})`;
      const message = `${prose.name} has ${link ? 'a link to' : 'the image'} ${file}, which ${state}.`;
      tools.advise({ code: 'broken-link', message });
    } else if ('anchor' in target && target.anchor && !isAlwaysDrawn(file)) {
      element.link = await linkToPlace(file, target.anchor, prose, tools);
    }
  }
}

/** The anchors of a notebook or an image are not in its text. */
export function isAlwaysDrawn(path: string): boolean {
  return path.endsWith('.ipynb') || imageTypeOf({ path }) !== undefined;
}

async function linkToPlace(
  path: string,
  fragment: string,
  { name, firstStage, lastStage }: Prose,
  { stages, host, warn, advise }: PlaceTools,
): Promise<RichElement['link']> {
  const byStage: ({ file: string; lines: LineRange } | null)[] = Array<null>(firstStage).fill(null);
  let lost: LostPlace | undefined;
  for (const stage of stages.slice(firstStage, lastStage + 1)) {
    const file = stage.files.get(path)?.();
    const place = file && (await resolvePlace(file, fragment, host));
    if (place && 'anchor' in place && place.anchor) return { file: path, anchor: place.anchor };
    if (place && 'problem' in place) lost = place;
    byStage.push(place && 'lines' in place ? { file: path, lines: place.lines } : null);
  }
  const last = byStage.findLast(Boolean);
  if (last) {
    const hasMoved = new Set(byStage.slice(firstStage).map((place) => String(place?.lines))).size > 1;
    return { ...last, byStage: hasMoved ? byStage : undefined };
  }
  // A document may have anchors of its author's own, which only its preview knows.
  const isDocument = stages[lastStage]?.files.get(path)?.()?.language === 'markdown';
  if (lost && isDocument) advise({ code: 'broken-link', message: `${name}: ${lost.problem}` });
  else if (lost) warn(badPlace(name, path, lost));
  return isDocument ? { file: path, anchor: fragment } : { file: path };
}
