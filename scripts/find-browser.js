import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const { env } = process;
const WINDOWS_FOLDERS = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter(Boolean);
const onPath = (...names) =>
  names.flatMap((name) => (env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));
const firstThatExists = (paths) => paths.find((path) => path && existsSync(path));

/** An installed Chrome or Chromium, else one that Playwright's installer has fetched. */
export async function findChrome() {
  if (env.CHROME_PATH && !existsSync(env.CHROME_PATH))
    throw new Error(`CHROME_PATH names no file: ${env.CHROME_PATH}`);
  const installed = firstThatExists([
    env.CHROME_PATH,
    ...onPath('chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser', 'chrome'),
    '/usr/bin/chromium',
    '/opt/google/chrome/chrome',
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...WINDOWS_FOLDERS.map((folder) => join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')),
  ]);
  return installed ?? firstThatExists([(await import('playwright-core')).chromium.executablePath()]);
}

export function findFirefox() {
  return firstThatExists([
    env.FIREFOX_PATH,
    ...onPath('firefox-esr', 'firefox'),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    ...WINDOWS_FOLDERS.map((folder) => join(folder, 'Mozilla Firefox', 'firefox.exe')),
  ]);
}

/** WebKitGTK's driver, the browser that it drives, and the X server that the browser needs. Only Linux has them. */
export function findWebKit() {
  const driver = firstThatExists(onPath('WebKitWebDriver'));
  const xvfb = firstThatExists(onPath('Xvfb'));
  if (!driver || !xvfb) return undefined;
  const libraries = ['/usr/libexec', ...readdirSync('/usr/lib').map((name) => join('/usr/lib', name))];
  const browser = firstThatExists(libraries.map((folder) => join(folder, 'webkit2gtk-4.1', 'MiniBrowser')));
  return browser && { driver, browser, xvfb };
}

/** The engines of `npm run test:engines`: those that ENGINE lists, else all that this system can run. */
export function chosenEngines() {
  const all = ['chromium', 'firefox', 'webkit'];
  if (!env.ENGINE) return all.filter((name) => name !== 'webkit' || process.platform === 'linux');
  const chosen = env.ENGINE.split(',');
  const unknown = chosen.find((name) => !all.includes(name));
  if (unknown !== undefined) throw new Error(`ENGINE names "${unknown}". Choose from ${all.join(', ')}.`);
  return chosen;
}

/** Starts Chrome headless, without the requests that it makes on its own behalf. */
export async function launchChrome({ path, args = [] } = {}) {
  const executablePath = path ?? (await findChrome());
  if (!executablePath)
    throw new Error('No Chrome or Chromium was found. Run `npm test`, or set CHROME_PATH.');
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: ['--disable-quic', '--disable-gpu', ...args] });
}

/** Chrome heeds only the last `--disable-features`, so this repeats those of Playwright's that a test needs. */
const DISABLED_FEATURES = [
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SuppressFullscreenFromUnfocusedView',
  'ThirdPartyStoragePartitioning',
  // Each window would load two pages for its address bar, which costs more than opening a snapshot.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
];

/** For the quick suite. Chromium's headless shell has no windows, and opens a page for a third of the work. */
export function launchLightChrome() {
  const path = env.CHROME_PATH ? undefined : firstThatExists(onPath('chromium-headless-shell'));
  return launchChrome({ path, args: [`--disable-features=${DISABLED_FEATURES.join(',')}`] });
}
