import { deflateSync } from 'node:zlib';
import type { Message } from '../../format/base/messages.js';
import { sha256 } from '../base/sha256.js';

/** The viewer in chunks, as scripts/build-viewer.js writes it. */
export interface ViewerKit {
  /** CommonJS modules, each after those that it requires. An entry is named `core`, or after its feature. */
  chunks: (Optional & { name: string; code: string })[];
  /** `english` is JavaScript, and `translations` are by language. */
  messages: (Optional & { key: string; english: string; translations: Record<string, Message> })[];
}

interface Optional {
  /** It is needed when any of these is. Absent: always. */
  features?: string[];
}

export interface ViewerChoice {
  /** Their names, in order. */
  features: string[];
  /** The one language to carry besides English. Absent: all. */
  language?: string;
}

export interface AssembledViewer {
  id: string;
  /** One line of ASCII. */
  script: string;
}

const BANNER = '/*! embedacode (MIT). Includes lit-html, Copyright 2017 Google LLC (BSD-3-Clause). */';

/** Joins the chunks that a snapshot needs, and fills in the names of src/viewer/globals.d.ts. */
export function assembleViewer(kit: ViewerKit, { features, language }: ViewerChoice): AssembledViewer {
  const isNeeded = (each: Optional): boolean =>
    each.features?.some((name) => features.includes(name)) ?? true;
  const chunks = kit.chunks.filter(isNeeded);
  const messages = kit.messages.filter(isNeeded);
  const code = link(chunks, features);
  const translations = listTranslations(messages, language);
  const values = {
    ENGLISH_MESSAGES: `{${messages.map(({ key, english }) => `"${key}":${english}`).join()}}`,
    // Deflated, they take a quarter of the room, and a reader inflates them only if needed.
    PACKED_LOCALES: `"${deflateSync(translations).toString('base64')}"`,
    IS_WHOLE_VIEWER: String(chunks.length === kit.chunks.length && language === undefined),
  };
  const id = sha256([code, values.ENGLISH_MESSAGES, translations, values.IS_WHOLE_VIEWER]).slice(0, 12);
  const constants = Object.entries({ ...values, VIEWER_ID: `"${id}"` }).map((pair) => pair.join('='));
  // A site's bundler may also load this on a server, where lit-html would fail for want of a document.
  const guard = 'if(typeof document!="undefined")';
  return { id, script: `${BANNER}${guard}(()=>{"use strict";const ${constants.join()};${code}})();` };
}

/** Runs each chunk in turn, then hands the features to the core. */
function link(chunks: ViewerKit['chunks'], features: string[]): string {
  const exportsOf = (name: string): string => `require("./${name}.js")`;
  return [
    'const modules={},require=path=>modules[path].exports;',
    ...chunks.map(({ name, code }) => `(function(module){ ${code}})(modules["./${name}.js"]={});`),
    `${exportsOf('core')}.defineViewer([${features.map((name) => `${exportsOf(name)}.default`).join()}])`,
  ].join('');
}

/** As JSON: for each language, its messages in order. */
function listTranslations(messages: ViewerKit['messages'], language?: string): string {
  const tags = Object.keys(messages[0]?.translations ?? {}).filter((tag) => (language ?? tag) === tag);
  const lists = tags.map((tag) => [tag, messages.map(({ translations }) => translations[tag])]);
  return JSON.stringify(Object.fromEntries(lists));
}
