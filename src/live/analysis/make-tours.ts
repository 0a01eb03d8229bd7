import { withFileOfPlace } from '../../analyse/base/author-options.js';
import type { PlaceFile } from '../../analyse/base/place-file.js';
import { buildTours } from '../../analyse/tours/build-tours.js';
import { isTourFile } from '../../analyse/tours/is-tour-file.js';
import type { Tour } from '../../format/snapshot/payload.js';
import type { Settings } from '../config/read-config.js';
import { placed, type JobTools } from './job-tools.js';

interface Input {
  title: string;
  steps: Settings['tour'];
  paths: string[];
  /** The texts that are at hand. A step in another file gets its lines when that file is opened. */
  texts: Map<string, string>;
}

export function makeTours({ title, steps = [], paths, texts }: Input, tools: JobTools): Promise<Tour[]> {
  // A CodeTour file has regular expressions, which are not the author's if the repository is not.
  const usable = paths.filter((path) => !isTourFile(path) || (texts.has(path) && !tools.isInPage));
  const known = new Set(paths);
  const fileAt = (path: string): PlaceFile | undefined => {
    const text = texts.get(path);
    return text === undefined ? undefined : { path, text, language: 'plain' };
  };
  return buildTours({
    title,
    steps: steps.map((step, position) => placed(withFileOfPlace(step), 'tour', position)),
    stages: [{ title, files: new Map(usable.map((path) => [path, () => fileAt(path)])) }],
    highlight: tools.highlighter.snippets(Infinity),
    host: tools.host,
    advise: () => {},
    warn(warning) {
      const { path = '' } = warning;
      if (texts.has(path) || !known.has(path)) tools.warn(warning);
    },
  });
}
