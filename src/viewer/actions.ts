import { copyText } from '../format/copy-text.js';
import type { LineRange } from '../format/payload.js';
import { baseName } from '../format/tree-path.js';
import { writeZip } from '../format/zip.js';
import type { App, Choices } from './app.js';
import { writeClipboard } from './browser/clipboard.js';
import { linkTo } from './browser/page-history.js';
import { maybeBlocksDownloads, saveFile } from './browser/save-file.js';
import { zipFileName } from './payloads.js';

const TEXT_SIZES = [10, 11, 12, 13, 14, 16, 18, 20, 24, 28, 32];

/** What the buttons do, and the message that tells how it went. */
export class Actions {
  message = '';
  isFileCopied = false;
  readonly #app: App;
  #timer?: number;

  constructor(app: App) {
    this.#app = app;
  }

  get isFullscreen(): boolean {
    return this.#app.host.matches(':fullscreen, [data-maximised]');
  }

  listen(): void {
    const app = this.#app;
    app.host.addEventListener('fullscreenchange', () => app.update());
    addEventListener('beforeprint', () => app.content?.code?.drawAll());
  }

  say(message: string): void {
    this.message = message;
    clearTimeout(this.#timer);
    // Time to read it, by its length.
    if (message) this.#timer = setTimeout(() => this.say(''), 1_800 + message.length * 80);
    else this.isFileCopied = false;
    this.#app.update();
  }

  async copy(text: string, isFile = false): Promise<void> {
    const isCopied = await writeClipboard(text);
    this.isFileCopied = isCopied && isFile;
    this.say(this.#app.t(isCopied ? 'copied' : 'copyFailed'));
  }

  async copyFile(lines?: LineRange): Promise<void> {
    const file = this.#app.content?.file;
    if (file) await this.copy(copyText(file.text, file.view, lines), !lines);
  }

  copyLink(): Promise<void> {
    return this.copy(linkTo(this.#app.linkOf(this.#app.place)));
  }

  async downloadFile(): Promise<void> {
    const { reader, content } = this.#app;
    const entry = content?.file?.entry;
    if (entry) await this.#save(baseName(entry.path), async () => [await reader.bytes(entry)]);
  }

  /** The last stage is the stored ZIP. Any other is put together from the same deflated bytes. */
  downloadZip(): Promise<void> {
    const { reader, files, index, host } = this.#app;
    const name = zipFileName(host);
    if (files.stage === index.stages.length - 1)
      return this.#save(name, () => [reader.zip.read(0, reader.zip.length)]);
    return this.#save(name.replace(/\.zip$/, `-stage-${files.stage + 1}.zip`), () => {
      const entries = reader.filesOf(files.stage);
      return writeZip(
        entries.map((entry) => ({
          ...reader.deflated(entry),
          path: entry.path,
          isExecutable: Boolean(entry.executable),
        })),
      ).parts;
    });
  }

  async toggleFullscreen(): Promise<void> {
    const { host, isPage, t } = this.#app;
    if (host.hasAttribute('data-maximised')) host.removeAttribute('data-maximised');
    else if (this.isFullscreen) await document.exitFullscreen().catch(() => {});
    else if (
      !document.fullscreenEnabled ||
      !(await host.requestFullscreen().then(
        () => true,
        () => false,
      ))
    ) {
      // An iPhone or a frame has no fullscreen, but an embed can still fill the window.
      if (isPage) this.say(t('fullscreenBlocked'));
      else host.toggleAttribute('data-maximised', true);
    }
    this.#app.update();
  }

  resizeText(direction: 1 | -1): void {
    const app = this.#app;
    const scroller = app.find('.ec-scroll');
    const current = scroller ? parseFloat(getComputedStyle(scroller).fontSize) : 0;
    const sizes = TEXT_SIZES.filter((size) => (size - current) * direction > 0);
    this.#reflow({ textSize: sizes.at(direction > 0 ? 0 : -1) ?? current });
  }

  toggleWrap(): void {
    this.#reflow({ wraps: !this.#app.choices.wraps });
  }

  /** Makes a choice that changes the height of rows, and keeps the top row where it is. */
  #reflow(choices: Partial<Choices>): void {
    const code = this.#app.content?.code;
    const top = code?.topRow();
    this.#app.choose(choices);
    if (top) code?.scrollToRow(top.row, top.top);
  }

  async #save(name: string, read: () => Uint8Array[] | Promise<Uint8Array[]>): Promise<void> {
    const { t } = this.#app;
    try {
      saveFile(name, await read(), name.endsWith('.zip') ? 'application/zip' : undefined);
      if (maybeBlocksDownloads()) this.say(t('downloadSandboxed'));
    } catch {
      this.say(t('damaged'));
    }
  }
}
