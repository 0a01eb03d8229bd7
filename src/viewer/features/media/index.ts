import { mediaTypeOf } from '../../../format/files/media-types.js';
import type { FileEntry } from '../../../format/snapshot/payload.js';
import { elementsOf, type RichElement } from '../../../format/documents/rich-text.js';
import { create } from '../../browser/create.js';
import type { Display, Extension, Feature, Shown, Surface, Words } from '../../contract.js';
import type { DrawContext } from '../../draw/context.js';
import { drawImage } from '../../draw/image.js';
import { drawMessage } from '../../draw/message.js';
import { describe, drawElement } from '../../draw/rich-text.js';
import css from './media.css';

export default { css, setUp } satisfies Feature;

function setUp({ t, source, signal }: Words & Shown & Surface): Extension {
  const urls = new Map<FileEntry, Promise<string>>();
  const urlOf = (entry: FileEntry): Promise<string> => {
    const url =
      urls.get(entry) ??
      source.bytes(entry).then((bytes) => {
        const made = URL.createObjectURL(new Blob([bytes as BlobPart], { type: mediaTypeOf(entry) }));
        signal.addEventListener('abort', () => URL.revokeObjectURL(made));
        return made;
      });
    urls.set(entry, url);
    url.catch(() => urls.delete(entry));
    return url;
  };

  const display: Display = {
    mode: 'preview',
    fits: ({ file }) => mediaTypeOf(file.entry) !== undefined,
    async draw({ file: { entry } }) {
      const tag = mediaTypeOf(entry)?.startsWith('audio') ? 'audio' : 'video';
      const player = create(tag, '', { controls: '', 'aria-label': entry.path, src: await urlOf(entry) });
      player.onerror = () => player.replaceWith(drawMessage(t('cannotPlay')));
      return { element: create('div', 'ec-media', {}, player) };
    },
  };

  /** A clip that is missing, or that this browser cannot play, leaves the links to it. */
  const drawPlayer = (node: RichElement, context: DrawContext): HTMLElement | undefined => {
    const { role, image, children } = node;
    if (role !== 'video' && role !== 'audio') return undefined;
    const entryAt = (place?: object): FileEntry[] => {
      const found = place && 'file' in place ? context.files.byPath.get(String(place.file)) : undefined;
      return found ? [found.entry] : [];
    };
    const inside = elementsOf<RichElement>(children);
    const clips = inside.flatMap(({ link }) => entryAt(link)).filter(mediaTypeOf);
    const inline =
      image && 'data' in image && /^data:(?:audio|video)\//.test(image.data) ? image.data : undefined;
    if (!inline && clips.length === 0) return undefined;

    const player = describe(
      create(role, '', { controls: '', preload: 'metadata' }),
      node,
    ) as HTMLVideoElement;
    const giveUp = (): void => player.replaceWith(drawElement(node, context), drawMessage(t('cannotPlay')));
    const playNext = (): void => {
      const clip = clips.shift();
      if (clip) urlOf(clip).then((url) => (player.src = url), playNext);
      else giveUp();
    };
    player.onerror = playNext;
    if (inline) player.src = inline;
    else playNext();
    for (const poster of inside.flatMap((element) => entryAt(element.image)))
      drawImage(source, poster, '').then(
        ({ src }) => (player.poster = src),
        () => {},
      );
    return player;
  };

  return { displays: [display], drawElement: drawPlayer };
}
