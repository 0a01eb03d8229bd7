import { nothing } from 'lit/html.js';
import { LIMITS } from '../../format/base/limits.js';
import type { Viewer } from '../../viewer/contract.js';
import { FileFailure } from '../load/bodies.js';
import type { LiveSource } from '../load/live-source.js';
import { describeFailure, LoadFailure } from '../load/load-failure.js';
import { noticeBar, progressBar, type BarAction, type Progress } from './bars.js';

type Loading = Progress | { error: unknown; retry(): unknown } | undefined;

export interface LoadAll {
  /**
   * Fetches files while a bar shows the progress. It rejects with an AbortError when the reader cancels, and
   * when it fails, since the bar then gives the cause and offers `retry`.
   */
  run(paths: string[], retry: () => unknown): Promise<void>;
  draw(): unknown;
}

export function createLoadAll(viewer: Viewer, source: LiveSource): LoadAll {
  const { t, language, store, root } = viewer;
  const slice = store.slice('live', undefined as Loading, { set: (_: Loading, next: Loading) => next });
  let running = new AbortController();
  /** The search and the ZIP take turns, which keeps the bound on requests. */
  let queue: Promise<unknown> = Promise.resolve();
  viewer.signal.addEventListener('abort', () => running.abort());

  const show = (next: Loading): void => {
    const focused = root.activeElement;
    slice.actions.set(next);
    // The button that was pressed may have gone with its bar.
    if (focused && !focused.isConnected)
      (viewer.find('.ec-live-bar button') ?? viewer.find('.ec-scroll'))?.focus();
  };
  // The viewer's own word for a slow download would only repeat the bar.
  store.subscribe(({ message }) => {
    if (slice.state && message.text === t('loading')) viewer.actions.setMessage({ text: '' });
  });
  const cancel = (): void => {
    running.abort();
    show(undefined);
  };

  const load = async (paths: string[], retry: () => unknown, controller: AbortController): Promise<void> => {
    const { signal } = controller;
    const wanted = new Set(paths);
    const bytes = source.index.files.reduce((sum, file) => sum + (wanted.has(file.path) ? file.bytes : 0), 0);
    try {
      signal.throwIfAborted();
      if (paths.length > LIMITS.files || bytes > LIMITS.bytes) throw new LoadFailure('liveTooLarge');
      await source.project.bodies.loadAll(paths, signal, (count, isWaiting) =>
        show({ count, total: paths.length, isWaiting }),
      );
      show(undefined);
    } catch (error) {
      if (!signal.aborted) show({ error, retry });
      controller.abort();
      signal.throwIfAborted();
    }
  };

  return {
    run(paths, retry) {
      if (running.signal.aborted) running = new AbortController();
      const controller = running;
      const turn = queue.then(() => load(paths, retry, controller));
      queue = turn.catch(() => {});
      return turn;
    },
    draw() {
      const { state } = slice;
      if (!state) return nothing;
      if ('count' in state) return progressBar(t, state, cancel);
      const { error, retry } = state;
      const close: BarAction = [t('close'), cancel];
      if (!(error instanceof FileFailure)) return noticeBar(describeFailure(error, t, language), close);
      const text = `${t('liveFileFailed', { path: error.message })} ${describeFailure(error.cause, t, language)}`;
      return noticeBar(text, [t('liveRetry'), retry], close);
    },
  };
}
