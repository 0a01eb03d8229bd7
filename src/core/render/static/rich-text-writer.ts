import { diagramUrl, type Diagram } from '../../../format/documents/diagram.js';
import { safeMathAttributes, safeMathTag, type MathNode } from '../../../format/documents/maths.js';
import type { Translate } from '../../../format/base/messages.js';
import type { SnapshotIndex } from '../../../format/snapshot/payload.js';
import {
  imageName,
  plainText,
  type Listing,
  type RichElement,
  type RichLink,
  type RichText,
} from '../../../format/documents/rich-text.js';
import { readAsset } from '../../base/assets.js';
import { escapeHtml } from '../escape-html.js';
import type { CodeWriter } from './code-writer.js';
import { elementHtml } from './element-html.js';
import { pathsShownBy, type EmbeddedFiles } from './embedded-files.js';
import { darkQuery, StyleClasses } from './style-classes.js';

/** Where the links and anchors of one text lie on the page. */
export interface Places {
  /** Undefined for a link that leads nowhere on this page, which is left as its text. */
  hrefOf(link: RichLink): string | undefined;
  idOf?(anchor: string): string;
  /** The lines of each listing, as HTML. */
  listings?: Map<Listing, string>;
}

/** Writes sanitised rich text as HTML. */
export class RichTextWriter {
  readonly #styles = new StyleClasses();
  #hasWritten = false;
  #hasMaths = false;

  constructor(
    private readonly index: SnapshotIndex,
    private readonly code: CodeWriter,
    private readonly files: EmbeddedFiles,
    private readonly t: Translate,
  ) {}

  /** The styles of what has been written. */
  css(): string {
    if (!this.#hasWritten) return '';
    const dark =
      '.only-light{display:none}.only-dark{display:revert}.ink{color:color-mix(in srgb,var(--_ink) 45%,#fff)}';
    return [
      readAsset('dist/page/static-prose.css').trim(),
      this.#hasMaths ? readAsset('dist/page/maths.css') : '',
      `@media ${darkQuery(this.index.theme)}{${dark}}`,
      this.#styles.css(),
    ].join('');
  }

  write(nodes: RichText | undefined, places: Places): string {
    this.#hasWritten ||= nodes !== undefined;
    return (nodes ?? [])
      .map((node) => (typeof node === 'string' ? escapeHtml(node) : this.#element(node, places)))
      .join('');
  }

  /** A film or a sound of the tree. */
  player(tag: 'video' | 'audio', path: string, attributes: Record<string, string | undefined> = {}): string {
    const src = this.files.take(path);
    return src ? elementHtml(tag, { ...attributes, controls: '', src }) : this.#tooLarge(path);
  }

  #element(node: RichElement, places: Places): string {
    const { tag, children = [], link, image, tokens, role, theme, anchor, message } = node;
    if (node.diagram) return this.#diagram(node.diagram);
    if (node.listing) {
      const caption = elementHtml('figcaption', { dir: 'ltr' }, this.write(children, places));
      const code = places.listings?.get(node.listing) ?? '';
      return elementHtml('figure', { class: 'listing', 'aria-label': node.listing.file }, caption + code);
    }
    if (message) return this.#notice(this.t(message.key, { count: message.count ?? 0 }));
    const classes = [role && `ec-${role}`, theme && `only-${theme}`, this.#styles.classesOf(node.style)];
    const attributes: Record<string, string | undefined> = {
      ...node.attributes,
      id: anchor === undefined ? undefined : places.idOf?.(anchor),
      class: classes.filter(Boolean).join(' ') || undefined,
    };
    if (node.math) return elementHtml('span', attributes, this.#math(node.math, plainText(children)));

    const inline = image && 'data' in image ? image.data : undefined;
    const path = pathsShownBy(node).find((each) => this.files.has(each));
    if (tag === 'img') return this.#image(node, inline, path, attributes);
    if (role === 'video' || role === 'audio') {
      if (inline) return elementHtml(role, { ...attributes, controls: '', src: inline });
      if (path) return this.player(role, path, attributes);
    }
    const inner = tokens ? this.code.snippet(plainText(children), tokens) : this.write(children, places);
    attributes.href = link && places.hrefOf(link);
    if (link && !attributes.href)
      return attributes.id || theme ? elementHtml('span', attributes, inner) : inner;
    if (tag === 'input') Object.assign(attributes, { type: 'checkbox', disabled: '' });
    if (tag === 'pre') attributes.dir = 'ltr';
    const title = role?.startsWith('alert-')
      ? `<p><b>${escapeHtml(this.t(role as 'alert-note'))}</b></p>`
      : '';
    // The parser drops a newline that comes first in a `pre`.
    const html = elementHtml(
      tag,
      attributes,
      title + (tag === 'pre' && inner.startsWith('\n') ? `\n${inner}` : inner),
    );
    // A wide table scrolls by itself, which the keyboard must be able to do too.
    return tag === 'table'
      ? elementHtml('div', { class: 'ec-table', tabindex: '0', dir: attributes.dir }, html)
      : html;
  }

  #image(
    node: RichElement,
    inline: string | undefined,
    path: string | undefined,
    attributes: Record<string, string | undefined>,
  ): string {
    const src = inline ?? (path && this.files.take(path));
    if (src) return elementHtml('img', { ...attributes, src });
    const placeholder = path
      ? escapeHtml(attributes.alt ?? '') + this.#tooLarge(path)
      : `<span class="ec-image-text">${escapeHtml(this.t('missingImage', { name: imageName(node) }))}</span>`;
    return elementHtml('span', { class: attributes.class }, placeholder);
  }

  #math([tag, attributes, ...children]: MathNode, alttext?: string): string {
    this.#hasMaths = true;
    const classes = [attributes.class, this.#styles.classesOf(attributes.style)].filter(Boolean).join(' ');
    const safe = {
      ...Object.fromEntries(safeMathAttributes(attributes)),
      class: classes || undefined,
      alttext,
    };
    const inner = children.map((child) =>
      typeof child === 'string' ? escapeHtml(child) : this.#math(child),
    );
    return elementHtml(safeMathTag(tag), safe, inner.join(''));
  }

  #diagram(diagram: Diagram): string {
    const { palette, theme } = this.index;
    const alt = `${this.t('diagram')}: ${diagram.description}`;
    const dark =
      theme === 'light'
        ? ''
        : elementHtml('source', { media: darkQuery(theme), srcset: diagramUrl(diagram, palette, 'dark') });
    return `<figure><picture>${dark}${elementHtml('img', { alt, src: diagramUrl(diagram, palette, 'light') })}</picture></figure>`;
  }

  #tooLarge(path: string): string {
    return this.#notice(this.t('noticeTooLargeToEmbed', { path }));
  }

  #notice(text: string): string {
    this.#hasWritten = true;
    return `<span class="ec-remark" role="note">${escapeHtml(text)}</span>`;
  }
}
