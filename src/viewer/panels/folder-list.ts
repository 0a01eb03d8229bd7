import { guard } from 'lit/directives/guard.js';
import { html, type TemplateResult } from 'lit/html.js';
import { groupByFolder, inFolderOrder, type TreeNode } from '../../format/files/file-tree.js';
import { revealInvisible } from '../../format/text/styled-text.js';
import { icon } from '../draw/icons.js';
import type { Links } from '../draw/links.js';
import type { StageFile, StageFiles } from '../state/stage-files.js';
import { iconOf } from './tree/file-kind.js';

/** What a folder holds. It stands in for the open file while there is no tree to point at the folder in. */
export function folderList(folder: string, files: StageFiles, links: Links): unknown {
  const prefix = folder && `${folder}/`;
  const item = ({ name, path, file }: TreeNode<StageFile>): TemplateResult => {
    const place = { file: prefix + path };
    return html`<a class="ec-item" href=${links.hrefOf(place)} @click=${links.follow(place)}
      >${icon(file ? iconOf(file.entry) : 'folder')}<bdi dir="ltr">${revealInvisible(name)}</bdi></a
    >`;
  };
  return guard([folder, files], () => {
    const inside = files.inTree
      .filter(({ path }) => path.startsWith(prefix) && files.has(path))
      .map((file) => ({ ...file, path: file.path.slice(prefix.length) }));
    return html`<div class="ec-folder" tabindex="-1" role="group" aria-label=${prefix || '/'}>
      <p><bdi dir="ltr">${revealInvisible(prefix || '/')}</bdi></p>
      ${inFolderOrder(groupByFolder(inside)).map(item)}
    </div>`;
  });
}
