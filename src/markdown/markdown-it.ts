import { escapeHtml } from '../core/render/escape-html.js';
import { isOurLanguage, type EmbedOptions } from './block.js';
import { embedNow } from './embed-now.js';
import { readLines } from './read-block.js';
import { inlineViewer, servedViewer, wrapped } from './viewer-tag.js';

interface Token {
  type: string;
  info: string;
  content: string;
  map: [number, number] | null;
}

/** What VitePress, Slidev and Eleventy tell a plugin. */
interface Env {
  realPath?: string;
  path?: string;
  /** Slidev's is the path of a slide. Other tools may have a key of this name too. */
  id?: unknown;
  includes?: string[];
  sfcBlocks?: { scripts: { content: string }[] };
  page?: { inputPath?: string };
  eleventy?: { directories?: { output?: string } };
}

/** As much of markdown-it as this needs, in any of its versions. */
interface MarkdownIt {
  core: { ruler: { after(name: string, own: string, rule: (state: { tokens: Token[] }) => void): void } };
  renderer: {
    rules: Record<string, (tokens: Token[], position: number, options: unknown, env?: Env) => string>;
    render(tokens: Token[], options: unknown, env?: Env): string;
  };
}

/** As a call, it makes the viewer a chunk of its own even when only one page has a block. */
const IMPORT = "import('embedacode/viewer');";

export function markdownIt(md: MarkdownIt, options: EmbedOptions = {}): void {
  // With a type of its own, a block is safe from each host's rules for fences.
  md.core.ruler.after('block', 'embedacode', ({ tokens }) => {
    for (const token of tokens)
      if (token.type === 'fence' && isOurLanguage(token.info)) token.type = 'embedacode';
  });
  md.renderer.rules.embedacode = (tokens, position, _, env = {}) => {
    const { content: body, map } = tokens[position] as Token;
    const { element, files, warnings } = embedNow(
      { body, file: fileOf(env, body), line: (map?.[0] ?? 0) + 1 },
      options,
    );
    for (const warning of warnings) process.emitWarning(warning, 'embedacode');
    env.includes?.push(...files);
    // Vue compiles the page as a template, in which it knows neither our tag nor a script.
    if (env.sfcBlocks ?? slideFileOf(env))
      return `${wrapped('', ` v-html="${escapeHtml(JSON.stringify(element))}"`)}\n`;
    const served = env.eleventy?.directories?.output;
    const isFirst = tokens.findIndex(({ type }) => type === 'embedacode') === position;
    const viewer = isFirst && (served ? servedViewer(served, options.base) : inlineViewer());
    return `${wrapped(element + (viewer || ''))}\n`;
  };

  const render = md.renderer.render.bind(md.renderer);
  md.renderer.render = (tokens, how, env) => {
    const html = render(tokens, how, env);
    if (!tokens.some(({ type }) => type === 'embedacode')) return html;
    // A Vue page may have only one such script, and the bundler then shares the viewer among the pages.
    const scripts = env?.sfcBlocks?.scripts;
    const own = scripts?.find(({ content }) => /^<script[^>]*\bsetup\b/.test(content));
    if (own) own.content = own.content.replace('>', `>${IMPORT}`);
    else if (scripts) scripts.push({ content: `<script setup>${IMPORT}</script>` });
    return slideFileOf(env) && !scripts ? `${html}<script setup>${IMPORT}</script>\n` : html;
  };
}

/** Marp tells a plugin of no file, but has it among its arguments. */
function fileOf(env: Env, body: string): string | undefined {
  const { realPath, path, page } = env;
  const [first = ''] = body.trim().split('\n');
  const hasBlock = (argument: string): boolean =>
    /\.(?:md|markdown)$/i.test(argument) && readLines(argument).some((line) => line.includes(first));
  return realPath ?? path ?? page?.inputPath ?? slideFileOf(env) ?? process.argv.find(hasBlock);
}

function slideFileOf({ id }: Env = {}): string | undefined {
  return /^.*\.md(?=__slidev|\?)/.exec(String(id))?.[0];
}
