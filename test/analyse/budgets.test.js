import { expect, test } from 'vitest';
import { budgetMilliseconds } from '../../src/analyse/base/time-budget.ts';
import { createTools, NODE_HOST } from '../../src/core/run/node-host.ts';
import { runJob } from '../../src/core/run/run-job.ts';

// Cold, each of these takes a third of a second on an idle machine, and over three on a very busy one.
test.each([
  ['a.md', 'preview', 'markdown', '```mermaid\ngraph TD\na\n```\n'],
  ['a.ts', 'symbols', 'typescript', 'export const a = 1;\n'],
])('%s keeps its %s where all work takes ten seconds', async (path, field, language, text) => {
  const withinBudget = (characters, work) => {
    const value = work();
    return budgetMilliseconds(characters) > 10_000 ? { value } : undefined;
  };
  const job = { path, language, bytes: Buffer.from(text), encoding: 'utf-8', caps: {}, hasSymbols: true };
  const { analysis } = await runJob(job, { ...createTools(), host: { ...NODE_HOST, withinBudget } });
  expect(analysis[field]).toBeDefined();
});
