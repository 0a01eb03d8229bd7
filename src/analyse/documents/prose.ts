import type { Warn } from '../../core/base/report.js';
import { withinBudget } from '../../core/run/time-budget.js';
import type { RichText } from '../../format/rich-text.js';
import type { Highlighter } from '../highlight/highlighter.js';
import type { renderMarkdown } from './render-markdown.js';

/** Renders authors' Markdown: descriptions and notes. The renderer is loaded only when there is some. */
export class Prose {
  #render?: typeof renderMarkdown;

  constructor(
    readonly highlighter: Highlighter,
    private readonly warn: Warn,
  ) {}

  /** Await this before `render`. */
  async load(): Promise<void> {
    this.#render ??= (await import('./render-markdown.js')).renderMarkdown;
  }

  /** @param folder Where its relative links start. */
  render(markdown: string, folder: string): RichText {
    const render = this.#render;
    if (!render) throw new Error('Prose.load() was not awaited.');
    const outcome = withinBudget(markdown.length, () =>
      render(markdown, { folder, highlight: this.highlighter.snippets(Infinity) }),
    );
    if (outcome) return outcome.value;
    this.warn({
      code: 'time-budget',
      message: 'A description or note is shown as typed: rendering it took too long.',
    });
    return [{ tag: 'p', children: [markdown] }];
  }
}
