import type { Finding } from './finding.js';
import { USED_RULES, type RuleUse } from './secretlint-rules.js';

/** The part of secretlint's rule interface that the preset's rules use. */
interface Rule {
  meta: { id: string };
  create(
    context: RuleContext,
    options: object,
  ): { file(source: { content: string; filePath: string }): void };
}

interface RuleContext {
  createTranslator(): (messageId: string, data: Record<string, string>) => Record<string, string>;
  report(descriptor: { message: Record<string, string>; range: [number, number] }): void;
}

/** One pass with all the cues takes less than half the time of a pass with each. */
const ANY_CUE = new RegExp(
  Object.values(USED_RULES)
    .map(({ cue }) => cue.source)
    .join('|'),
);

/** The first credential that secretlint's recommended rules find. They are loaded only when a cue calls for one. */
export async function findWithSecretlint(path: string, text: string): Promise<Finding | undefined> {
  if (!ANY_CUE.test(text)) return undefined;
  const cued = Object.entries(USED_RULES).filter(([, { cue }]) => cue.test(text));
  const { rules } = (await import('@secretlint/secretlint-rule-preset-recommend')) as unknown as {
    rules: Rule[];
  };
  const findings = cued.flatMap(([name, use]) => {
    const rule = rules.find(({ meta }) => meta.id === `@secretlint/secretlint-rule-${name}`);
    if (!rule) throw new Error(`secretlint's preset has no rule "${name}".`);
    const offset = runRule(rule, use, { content: text, filePath: path });
    return offset === undefined ? [] : [{ offset, rule: name === 'privatekey' ? 'private-key' : name }];
  });
  return findings.sort((a, b) => a.offset - b.offset)[0];
}

/**
 * Calls a rule without secretlint's core, whose profiler keeps every performance mark of every file
 * for the life of the process.
 */
function runRule(
  rule: Rule,
  use: RuleUse,
  source: { content: string; filePath: string },
): number | undefined {
  let offset: number | undefined;
  const context: RuleContext = {
    createTranslator: () => (_, data) => data,
    report: ({ message, range: [start] }) => {
      // What matched is the first thing that each rule puts in its message.
      const [value = ''] = Object.values(message);
      if (start < (offset ?? Infinity) && !use.isPlaceholder(value)) offset = start;
    },
  };
  rule.create(context, {}).file(source);
  return offset;
}
