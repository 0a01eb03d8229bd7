import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { assetUrl } from '../core/base/assets.js';
import { isOurLanguage, type Block, type EmbedOptions } from './block.js';
import { embedBlock } from './embed-block.js';
import { identifier, jsxDiv, literal, mdxConstant, mdxImport, type Node } from './mdx-nodes.js';
import { inlineViewer, servedViewer, wrapped } from './viewer-tag.js';

interface File {
  path?: string;
  /** Astro and Docusaurus each leave a key here. */
  data: { astro?: unknown; compilerName?: string };
}

interface Processor {
  attachers: [{ name: string }, ...unknown[]][];
}

export function remark(
  this: Processor,
  options: EmbedOptions = {},
): (tree: Node, file: File) => Promise<void> {
  // Only MDX goes on to make JavaScript of the tree.
  const isMdx = this.attachers.some(([{ name }]) => name.startsWith('recma'));
  return async (tree, { path, data }) => {
    const modules: Node[] = [];
    for (const [position, fence] of findFences(tree).entries()) {
      const block: Block = { body: String(fence.value), file: path, line: fence.position?.start.line };
      const name = `embedacode${position}`;
      let node: Node = jsxDiv('dangerouslySetInnerHTML', identifier(name));
      if (isMdx && data.compilerName) modules.push(mdxImport(loaderRequest(block, options), name));
      else {
        const { element, warnings } = await embedBlock(block, options);
        for (const warning of warnings) process.emitWarning(warning, 'embedacode');
        const viewer = (): string =>
          data.astro ? servedViewer(join(options.root ?? '.', 'public'), options.base) : inlineViewer();
        if (isMdx && !data.astro) modules.push(mdxConstant(name, element));
        else {
          const html = element + (position === 0 ? viewer() : '');
          node = isMdx ? jsxDiv('set:html', literal(html)) : { type: 'html', value: wrapped(html) };
        }
      }
      Object.assign(fence, { value: undefined, lang: undefined, meta: undefined }, node);
    }
    if (modules.length > 0) tree.children?.push(mdxImport('embedacode/viewer'), ...modules);
  };
}

function findFences(node: Node): Node[] {
  return node.type === 'code' && isOurLanguage(node.lang)
    ? [node]
    : (node.children ?? []).flatMap(findFences);
}

/** Webpack keeps a post until the post changes. Only a loader can tell it of the code, so each embed is a module. */
function loaderRequest(block: Block, options: EmbedOptions): string {
  const query = Buffer.from(
    JSON.stringify([block, { ...options, root: resolve(options.root ?? '.') }]),
  ).toString('base64url');
  return `!!${fileURLToPath(assetUrl('dist/embed-loader.cjs'))}?${query}!${block.file}`;
}

interface LoaderContext {
  query: string;
  addDependency(path: string): void;
  addContextDependency(path: string): void;
  emitWarning(warning: Error): void;
}

export async function loadEmbed(loader: LoaderContext): Promise<string> {
  const [block, options] = JSON.parse(Buffer.from(loader.query.slice(1), 'base64url').toString()) as [
    Block,
    EmbedOptions,
  ];
  const { element, files, folders, warnings } = await embedBlock(block, options);
  for (const path of files) loader.addDependency(path);
  for (const path of folders) loader.addContextDependency(path);
  for (const warning of warnings) loader.emitWarning(new Error(warning));
  return `export default ${JSON.stringify({ __html: element })};`;
}
