import type { BuildContext } from '../base/build-context.js';
import { buildTimeTranslator } from '../config/load-locale.js';
import { contentHash, type DescribedFile } from '../read/describe-file.js';
import { earlyPart, type Lesson } from './early-part.js';

export interface NamedLesson extends Lesson {
  /** The source's name. */
  name: string;
}

const NOTE_PATH = 'LOCKED.txt';

/** What a snapshot that is locked from stage `first` shows to everyone. */
export function openLesson(lesson: NamedLesson, first: number, build: BuildContext): NamedLesson {
  const { stages, settings, guide, manifests } = earlyPart(lesson, first);
  for (const path of manifests) build.notice('manifest-locked', path);
  if (first > 0) return { name: lesson.name, stages, settings, guide };

  // The note is what the plain page, the ZIP link and earlier releases show. The source's name may be a file's.
  const t = buildTimeTranslator(settings.look.locale);
  const bytes = Buffer.from(`${t('lockNote')}\n`);
  const note: DescribedFile = {
    path: NOTE_PATH,
    bytes,
    hash: contentHash(bytes),
    encoding: 'utf-8',
    language: 'plain',
    isExecutable: false,
    isLfs: false,
  };
  const name = 'locked';
  return {
    name,
    stages: [{ title: '', info: { name }, files: [note], changes: [], manifestPaths: [] }],
    settings: { ...settings, title: settings.title || t('lockedTitle'), description: undefined, plugins: [] },
  };
}
