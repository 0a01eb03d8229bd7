/**
 * Runs in a page, and makes all that the viewer waits for come late, as on a busy machine. A test that looks
 * before the page is ready then fails every time, instead of once in a hundred runs.
 */
export function slowPage(milliseconds) {
  const { setTimeout, requestAnimationFrame, cancelAnimationFrame } = window;
  const late =
    (callback) =>
    (...args) =>
      setTimeout(callback, milliseconds, ...args);

  const frames = new Set();
  window.requestAnimationFrame = (callback) => {
    const id = requestAnimationFrame(late((time) => frames.delete(id) && callback(time)));
    frames.add(id);
    return id;
  };
  window.cancelAnimationFrame = (id) => {
    frames.delete(id);
    cancelAnimationFrame(id);
  };

  for (const name of ['IntersectionObserver', 'ResizeObserver']) {
    window[name] = class extends window[name] {
      #isConnected = true;
      constructor(callback, options) {
        super(
          late((...args) => this.#isConnected && callback(...args)),
          options,
        );
      }
      observe(...args) {
        this.#isConnected = true;
        super.observe(...args);
      }
      disconnect() {
        this.#isConnected = false;
        super.disconnect();
      }
    };
  }

  const { postMessage } = MessagePort.prototype;
  MessagePort.prototype.postMessage = function (...args) {
    late(postMessage.bind(this))(...args);
  };

  const { DecompressionStream } = window;
  if (!DecompressionStream) return;
  window.DecompressionStream = function (format) {
    const { readable, writable } = new DecompressionStream(format);
    const start = () => new Promise(late((resolve) => resolve()));
    return { writable, readable: readable.pipeThrough(new TransformStream({ start })) };
  };
}
