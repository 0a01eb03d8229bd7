import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  workerData,
  type MessagePort,
} from 'node:worker_threads';
import { assetUrl } from '../core/base/assets.js';
import { EmbedacodeError, messageOf, type ErrorCode } from '../format/base/errors.js';
import type { Block, EmbedOptions, Embedded } from './block.js';

interface Line {
  port: MessagePort;
  /** Set to 1 once an answer is on the port. */
  isAnswered: Int32Array;
}

type Answer = Embedded | { problem: string; code?: ErrorCode };

let line: Line | undefined;

/** `embedBlock` for a host that cannot wait for a promise. Another thread builds, while this one sleeps. */
export function embedNow(block: Block, options: EmbedOptions): Embedded {
  const { port, isAnswered } = (line ??= startThread());
  Atomics.store(isAnswered, 0, 0);
  port.postMessage([block, options]);
  Atomics.wait(isAnswered, 0, 0);
  const answer = receiveMessageOnPort(port)?.message as Answer | undefined;
  if (answer && 'element' in answer) return answer;
  if (!answer) line = undefined;
  const { problem = 'The thread that builds embeds has stopped.', code } = answer ?? {};
  throw code ? new EmbedacodeError(code, problem, { remedy: '' }) : new Error(problem);
}

function startThread(): Line {
  const { port1, port2 } = new MessageChannel();
  const isAnswered = new Int32Array(new SharedArrayBuffer(4));
  const data: Line = { port: port2, isAnswered };
  new Worker(assetUrl('dist/embed-thread.cjs'), {
    workerData: data,
    transferList: [port2],
    execArgv: [],
  }).unref();
  return { port: port1, isAnswered };
}

/** What that thread runs. */
export function answerBlocks(): void {
  const { port, isAnswered } = workerData as Line;
  const wake = (): void => {
    Atomics.store(isAnswered, 0, 1);
    Atomics.notify(isAnswered, 0);
  };
  process.on('exit', wake);
  port.on('message', ([block, options]: [Block, EmbedOptions]) => {
    void import('./embed-block.js')
      .then(({ embedBlock }) => embedBlock(block, options))
      .catch((error: unknown): Answer => ({
        problem: messageOf(error),
        code: error instanceof EmbedacodeError ? error.code : undefined,
      }))
      .then((answer) => port.postMessage(answer))
      .finally(wake);
  });
}
