/** A text of blanks, as long as some markup, into which pieces of code are put at their own offsets. */
export class Overlay {
  readonly #pieces = new Map<number, string>();

  constructor(private readonly length: number) {}

  put(offset: number, code: string): void {
    this.#pieces.set(offset, code);
  }

  putIfFree(offset: number, code: string): void {
    if (offset >= 0 && !this.#pieces.has(offset)) this.put(offset, code);
  }

  /** Of two pieces that overlap, the later loses its start. */
  toString(): string {
    let text = '';
    for (const [offset, code] of [...this.#pieces].sort(([a], [b]) => a - b))
      text +=
        offset < text.length ? code.slice(text.length - offset) : ' '.repeat(offset - text.length) + code;
    return text.padEnd(this.length).slice(0, this.length);
  }
}
