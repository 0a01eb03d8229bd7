import { describeFile } from './describe-file.js';
import { keepPace } from './keep-pace.js';
import { makeTours } from './make-tours.js';
import { makeView } from './make-view.js';
import { planTree } from './plan-tree.js';

/** What the page can ask of the analysis. Inputs and outputs are plain data. */
export const JOBS = { planTree, describeFile, makeView, makeTours, keepPace };

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
