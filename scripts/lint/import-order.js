import { resolve } from 'node:path';
import { importsIn, namesBelow } from './imports.js';

/** Each folder or file directly in `root` may import only those before it in `order`. */
export const importOrder = {
  meta: {
    type: 'problem',
    schema: [
      {
        type: 'object',
        properties: { root: { type: 'string' }, order: { type: 'array', items: { type: 'string' } } },
        required: ['root', 'order'],
      },
    ],
    messages: {
      backwards: '{{from}} may not import {{to}}, which comes after it in {{root}}.',
      unplaced: 'Give {{from}} its place in the order of {{root}}, in eslint.config.js.',
    },
  },
  create({ options: [{ root, order }], cwd, filename, sourceCode, report }) {
    const partOf = (path) => namesBelow(resolve(cwd, root), path)?.[0];
    return {
      Program() {
        const from = partOf(filename);
        if (!order.includes(from)) {
          report({ loc: { line: 1, column: 0 }, messageId: 'unplaced', data: { from, root } });
          return;
        }
        for (const { target, offset } of importsIn(sourceCode.text, filename)) {
          const to = partOf(target);
          if (order.indexOf(to) <= order.indexOf(from)) continue;
          report({
            loc: sourceCode.getLocFromIndex(offset),
            messageId: 'backwards',
            data: { from, to, root },
          });
        }
      },
    };
  },
};
