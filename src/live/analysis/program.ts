import { LANGUAGE_TABLE } from 'generated:analysis';
import { Highlighter } from '../../analyse/highlight/highlighter.js';
import type { AnalysisHost, WithinBudget } from '../../analyse/base/host.js';
import { budgetMilliseconds } from '../../analyse/base/time-budget.js';
import { EmbedacodeError, messageOf } from '../../format/base/errors.js';
import { ConfigError } from '../config/config-error.js';
import type { JobTools } from './job-tools.js';
import { JOBS, type JobName } from './jobs.js';
import { missingChunks, chunk, provideChunks } from './chunks.js';
import { prismFor, plainPrism } from './prism.js';
import type { Outcome, Program, Reply, Request } from './protocol.js';

export const start: Program = (chunks, reply) => {
  provideChunks(chunks);
  return (request) => void runJob(request, reply).then(reply);
};

async function runJob(
  { name, input, stopped, isInPage }: Request,
  reply: (message: Reply) => void,
): Promise<Outcome> {
  const warnings: string[] = [];
  const host: AnalysisHost = {
    languageTable: LANGUAGE_TABLE,
    createPrism: isInPage ? plainPrism : prismFor,
    withinBudget: timedByPage(stopped, reply),
    documentLibraries: { html: async () => chunk('html'), emoji: async () => chunk('emoji') ?? {} },
  };
  const tools: JobTools = {
    host,
    highlighter: new Highlighter(host),
    warn: ({ message }) => warnings.push(message),
    isInPage,
  };
  missingChunks.clear();
  let result: Pick<Outcome, 'output' | 'error'>;
  try {
    result = { output: await JOBS[name as JobName](input as never, tools) };
  } catch (error) {
    const hasRemedy = error instanceof EmbedacodeError;
    const message = hasRemedy ? `${error.message} ${error.remedy}` : messageOf(error);
    result = { error: { message, isConfigError: hasRemedy || error instanceof ConfigError } };
  }
  return { ...result, warnings, missing: [...missingChunks] };
}

/**
 * Only ending a worker can stop a regular expression. So the page keeps the time, and when a piece of work
 * overruns, it sends the job to a new worker, which passes over that piece.
 */
function timedByPage(stopped: number[], reply: (message: Reply) => void): WithinBudget {
  let pieces = 0;
  let isInside = false;
  return (characters, work) => {
    if (isInside) return { value: work() };
    const piece = pieces++;
    if (stopped.includes(piece)) return undefined;
    reply({ piece, milliseconds: budgetMilliseconds(characters) });
    isInside = true;
    try {
      return { value: work() };
    } finally {
      isInside = false;
      reply({});
    }
  };
}
