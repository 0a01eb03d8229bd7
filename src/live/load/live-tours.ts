import { isTourFile } from '../../analyse/tours/is-tour-file.js';
import { displayText } from '../../format/text/display-text.js';
import type { Tour } from '../../format/snapshot/payload.js';
import type { Settings } from '../config/read-config.js';
import { warn } from '../warn.js';
import { analyse } from './analyse.js';
import type { Bodies } from './bodies.js';

/** Each costs a request before anything is shown. */
const MOST_TOUR_FILES = 12;

/** The tours of a config and of CodeTour files. A step finds its lines when its file is opened. */
export class LiveTours {
  tours: Tour[] = [];
  readonly #title: string;
  readonly #steps: Settings['tour'];
  readonly #paths: string[];
  readonly #tourTexts = new Map<string, string>();
  readonly #located = new Set<string>();

  constructor(title: string, steps: Settings['tour'], paths: string[]) {
    this.#title = title;
    this.#steps = steps;
    this.#paths = paths;
  }

  async load(bodies: Bodies, signal: AbortSignal): Promise<void> {
    const tourFiles = this.#paths.filter(isTourFile);
    if (tourFiles.length > MOST_TOUR_FILES) warn(`Only the first ${MOST_TOUR_FILES} tour files are read.`);
    await Promise.all(
      tourFiles.slice(0, MOST_TOUR_FILES).map((path) =>
        bodies.get(path, signal).then(
          (bytes) => this.#tourTexts.set(path, displayText(bytes, 'utf-8')),
          () => signal.aborted || warn(`The tour ${path} could not be loaded.`),
        ),
      ),
    );
    if (this.#steps?.length || this.#tourTexts.size > 0) this.tours = await this.#make([], signal);
  }

  /** Completes the steps in a file, in place. */
  async locate(path: string, text: string, signal: AbortSignal): Promise<void> {
    const hasSteps = this.tours.some(({ steps }) => steps.some(({ file }) => file === path));
    if (!hasSteps || this.#located.has(path)) return;
    const located = await this.#make([[path, text]], signal);
    this.tours.forEach(({ steps }, tour) => {
      steps.forEach((step, position) => {
        if (step.file === path) Object.assign(step, located[tour]?.steps[position]);
      });
    });
    this.#located.add(path);
  }

  #make(more: [string, string][], signal: AbortSignal): Promise<Tour[]> {
    const texts = new Map([...this.#tourTexts, ...more]);
    return analyse(
      'makeTours',
      { title: this.#title, steps: this.#steps, paths: this.#paths, texts },
      signal,
    );
  }
}
