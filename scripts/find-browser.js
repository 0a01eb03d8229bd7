import { existsSync } from 'node:fs';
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

/** Starts Chrome headless, without the requests that it makes on its own behalf. */
export async function launchChrome() {
  const executablePath = await findChrome();
  if (!executablePath)
    throw new Error('No Chrome or Chromium was found. Run `npm test`, or set CHROME_PATH.');
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: ['--disable-quic', '--disable-gpu'] });
}
