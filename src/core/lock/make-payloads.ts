import { baseName } from '../../format/base/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import { deflateContents } from '../pack/deflate-contents.js';
import { pack, payloadsOf, type Packable, type Payloads } from '../pack/pack-payloads.js';
import { joinStages } from '../read/join-stages.js';
import { analyseProject } from '../run/analyse-project.js';
import type { Project } from '../run/present.js';
import { WorkerPool } from '../run/worker-pool.js';
import { lessonPart, openLesson, type NamedLesson } from './open-lesson.js';
import type { LockPlan } from './plan-hold-back.js';

export function projectOf({ name, stages, settings, guide }: NamedLesson, build: BuildContext): Project {
  const guideTexts = guide?.chapters.map(({ text }) => text);
  return { name, stages, guide, ...joinStages(stages, { ...settings, guideTexts }, build) };
}

export interface Making {
  project: Project;
  pool: WorkerPool;
  /** Asked once the plugins have run. */
  digest(): string;
  lock?: LockPlan;
}

/** Analyses and packs a lesson, and encrypts what is locked. `name` is what the open part may call the source. */
export async function makePayloads(
  lesson: NamedLesson,
  { project, pool, digest, lock }: Making,
  build: BuildContext,
): Promise<Payloads & { name: string }> {
  const whole = await analyse(project, lesson.settings, pool, build);
  if (!lock) return { ...payloadsOf(pack(whole, digest())), name: lesson.name };

  // The whole has been reported on, and the memo has its files' analyses, so the parts need no workers.
  const analysePart = (part: NamedLesson, base?: Packable): Promise<Packable> => {
    const silent = build.silent();
    return analyse(asExtension(projectOf(part, silent), base), part.settings, new WorkerPool(1), silent);
  };
  if (lock.first !== undefined) {
    const { sealPayloads } = await import('./seal-payloads.js');
    const open = openLesson(lesson, lock.first, build);
    const locked = { ...payloadsOf(pack(whole, digest())), name: baseName(lesson.name) };
    const sealed = await sealPayloads(payloadsOf(pack(await analysePart(open), '')), locked, {
      ...lock,
      first: lock.first,
    });
    return { ...sealed, name: open.name };
  }

  const { sealLocks } = await import('./seal-locks.js');
  const lockedStages = new Set(lock.groups.flat());
  const isOpen = (stage: number): boolean => !lockedStages.has(stage);
  const openPart = await lessonPart(lesson, isOpen, []);
  const base = await analysePart(openPart);
  const open = pack(base, '');
  const parts = [];
  for (const own of lock.groups)
    parts.push(pack(await analysePart(await lessonPart(lesson, isOpen, own), base), '', open));
  return { ...(await sealLocks(open, parts, lock, digest())), name: openPart.name };
}

async function analyse(
  project: Project,
  settings: NamedLesson['settings'],
  pool: WorkerPool,
  build: BuildContext,
): Promise<Packable> {
  const { versions } = project;
  // This thread deflates in between, while the workers analyse.
  const [analysed, deflated] = await Promise.all([
    analyseProject(project, settings, pool, build),
    deflateContents(versions, build),
  ]);
  return { ...analysed, versions, deflated };
}

/** With the open part's paths first, and its levels, a file that a lock leaves alone has the same symbol data. */
function asExtension(project: Project, base: Packable | undefined): Project {
  if (!base) return project;
  const known = new Set(base.versions.map(({ path }) => path));
  const versions = project.versions.toSorted((a, b) => Number(known.has(b.path)) - Number(known.has(a.path)));
  return { ...project, versions, symbolLevels: base.symbols?.levels };
}
