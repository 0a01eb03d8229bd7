import type { MessageKey } from '../../../format/base/messages.js';
import { create } from '../../browser/create.js';
import type { Extension, Feature, Words } from '../../contract.js';
import css from './remarks.css';

/** A remark with any other key is of a later release, and is shown in its English. */
// prettier-ignore
const KEYS: MessageKey[] = [
  'mathsTooLarge', 'diagramAsSource', 'diagramTooLarge', 'outputNeedsScript', 'outputNotShown',
  'noticeMaxBytes', 'noticeMaxLines', 'listingLost', 'withheld',
];

export default { css, setUp } satisfies Feature;

/** Says, in the reader's language, where a document lacks something. */
function setUp({ t }: Words): Extension {
  return {
    drawElement({ message }) {
      if (!message || !KEYS.includes(message.key)) return undefined;
      return create(
        'span',
        'ec-remark',
        { role: 'note', dir: 'auto' },
        t(message.key, { count: message.count ?? 0 }),
      );
    },
  };
}
