import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { vi } from 'vitest';
import { findWebKit } from '../../../scripts/find-browser.js';
import { makeFolder } from '../../support/cli.js';

/** MiniBrowser's toolbar keeps its window about this wide, so a narrower page is put in a frame. */
const LEAST_WINDOW_WIDTH = 500;

/** WebDriver's codes for the keys that are no character. */
const KEY_CODES = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
  F12: '\uE03C',
  Meta: '\uE03D',
};

const ACTIONS = {
  move: ({ x, y }) => ({ type: 'pointerMove', x, y, duration: 0 }),
  mouseDown: () => ({ type: 'pointerDown', button: 0 }),
  mouseUp: () => ({ type: 'pointerUp', button: 0 }),
  keyDown: (key) => ({ type: 'keyDown', value: KEY_CODES[key] ?? key }),
  keyUp: (key) => ({ type: 'keyUp', value: KEY_CODES[key] ?? key }),
};

/** Starts WebKitGTK on a screen of its own, and gives the tab that page.js describes. */
export async function startWebKit({ downloads }) {
  const home = makeFolder({ '.config/user-dirs.dirs': `XDG_DOWNLOAD_DIR="${downloads}"\n` });
  const { send, stop } = await startSession(home);
  const evaluate = (expression) => send('/execute/sync', { script: `return ${expression}`, args: [] });

  const resize = ({ width, height }) =>
    vi.waitFor(
      async () => {
        const [innerWidth, innerHeight, outerHeight] = await evaluate(
          '[innerWidth, innerHeight, outerHeight]',
        );
        if (innerWidth === width && innerHeight === height) return;
        // The bars are measured each time, since a download adds one.
        await send('/window/rect', { width, height: height + outerHeight - innerHeight });
        throw new Error(`The window is ${innerWidth} by ${innerHeight}, not ${width} by ${height}.`);
      },
      { timeout: 30_000, interval: 100 },
    );

  return {
    async goto(url, size) {
      await send('/frame', { id: null });
      if (size) await resize({ ...size, width: Math.max(size.width, LEAST_WINDOW_WIDTH) });
      const isFramed = size?.width < LEAST_WINDOW_WIDTH;
      await send('/url', { url: isFramed ? pageThatFrames(url, size, home) : url });
      if (isFramed) await send('/frame', { id: 0 });
    },
    evaluate,
    perform: (steps) => send('/actions', { actions: toSources(steps) }),
    screenshot: async () => Buffer.from(await send('/screenshot'), 'base64'),
    close: stop,
  };
}

/** WebDriver plays the mouse and the keyboard in step, so each pauses while the other acts. */
function toSources(steps) {
  const actions = steps.map(([input, value]) => ACTIONS[input](value));
  return ['key', 'pointer'].map((type) => ({
    type,
    id: type,
    actions: actions.map((action) => (action.type.startsWith(type) ? action : { type: 'pause' })),
  }));
}

function pageThatFrames(url, { width, height }, folder) {
  const path = join(folder, 'frame.html');
  const frame = `<iframe src="${url}" width="${width}" height="${height}" style="display:block;border:0"></iframe>`;
  writeFileSync(path, `<!doctype html><body style="margin:0">${frame}`);
  return pathToFileURL(path).href;
}

async function startSession(home) {
  const { driver, browser, xvfb } = findWebKit();
  const children = [];
  // Each child leads a group of processes, so that ending the driver also ends a browser that hangs.
  const start = (command, args, options) =>
    children[children.push(spawn(command, args, { stdio: 'ignore', detached: true, ...options })) - 1];
  const stop = async () => {
    for (const child of children.splice(0).reverse()) {
      if (child.exitCode !== null || child.signalCode !== null) continue;
      process.kill(-child.pid);
      await once(child, 'exit');
    }
  };
  process.once('exit', () => children.forEach((child) => child.kill()));

  try {
    // Xvfb picks a free display, and writes its number to the descriptor once it is ready.
    const screen = start(xvfb, ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp'], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const [display] = await once(screen.stdout, 'data', { signal: AbortSignal.timeout(60_000) });
    const port = await freePort();
    const env = { PATH: process.env.PATH, HOME: home, DISPLAY: `:${parseInt(display)}`, LANG: 'C.UTF-8' };
    start(driver, ['--host=127.0.0.1', `--port=${port}`], { env: { ...env, NO_AT_BRIDGE: '1' } });

    const origin = `http://127.0.0.1:${port}`;
    await vi.waitFor(() => request(`${origin}/status`), { timeout: 60_000, interval: 100 });
    const options = { 'webkitgtk:browserOptions': { binary: browser, args: ['--automation'] } };
    const { sessionId } = await request(`${origin}/session`, { capabilities: { alwaysMatch: options } });
    return { send: (path, body) => request(`${origin}/session/${sessionId}${path}`, body), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function request(url, body) {
  const post = body && { method: 'POST', body: JSON.stringify(body) };
  const response = await fetch(url, { ...post, signal: AbortSignal.timeout(90_000) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
  return value;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
