import type { Translate } from '../../format/base/messages.js';
import { writeClipboard } from '../browser/clipboard.js';
import type { Feedback, Stateful } from '../contract.js';
import type { State } from '../state/state.js';
import { ifSlow } from './if-slow.js';

/** How long a message stays. */
const READING_MILLISECONDS = { least: 1_800, perCharacter: 80 };

export function createFeedback({ store, actions }: Stateful, t: Translate): Feedback {
  let timer: number | undefined;
  const show = (message: State['message']): void => {
    const { least, perCharacter } = READING_MILLISECONDS;
    clearTimeout(timer);
    timer = setTimeout(() => actions.setMessage({ text: '' }), least + message.text.length * perCharacter);
    actions.setMessage(message);
  };
  return {
    say: (text) => show({ text }),
    waitFor: (work) =>
      ifSlow(work, () => {
        const message = { text: t('loading') };
        const clear = (): void => {
          if (store.state.message === message) actions.setMessage({ text: '' });
        };
        clearTimeout(timer);
        actions.setMessage(message);
        work.then(clear, clear);
      }),
    async copy(text, isWholeFile = false) {
      const isCopied = await writeClipboard(text);
      show({ text: t(isCopied ? 'copied' : 'copyFailed'), isFileCopied: isCopied && isWholeFile });
    },
  };
}
