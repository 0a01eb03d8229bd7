import { deflateSync } from 'node:zlib';
import type { Message } from '../../format/base/messages.js';
import { sha256 } from '../base/sha256.js';

/** The viewer in pieces, as scripts/build-viewer.js writes it. */
export interface ViewerKit {
  code: (Optional & { text: string })[];
  /** `english` is JavaScript, and `translations` are by language. */
  messages: (Optional & { key: string; english: string; translations: Record<string, Message> })[];
}

interface Optional {
  /** It is needed when any of these is. Absent: always. */
  features?: string[];
}

export interface ViewerChoice {
  hasFeature(name: string): boolean;
  /** The one language to carry besides English. Absent: all. */
  language?: string;
}

export interface AssembledViewer {
  id: string;
  /** One line of ASCII. */
  script: string;
}

const BANNER = '/*! embedacode (MIT). Includes lit-html, Copyright 2017 Google LLC (BSD-3-Clause). */';

/** Joins the pieces that a snapshot needs, and fills in the names of src/viewer/globals.d.ts. */
export function assembleViewer(kit: ViewerKit, { hasFeature, language }: ViewerChoice): AssembledViewer {
  const isNeeded = ({ features }: Optional): boolean => features?.some(hasFeature) ?? true;
  const pieces = kit.code.filter(isNeeded);
  const messages = kit.messages.filter(isNeeded);
  const code = pieces.map(({ text }) => text).join('');
  const values = {
    ENGLISH_MESSAGES: `{${messages.map(({ key, english }) => `"${key}":${english}`).join()}}`,
    PACKED_LOCALES: `"${packTranslations(messages, language)}"`,
    IS_WHOLE_VIEWER: String(pieces.length === kit.code.length && language === undefined),
  };
  const id = sha256([code, ...Object.values(values)]).slice(0, 12);
  const constants = Object.entries({ ...values, VIEWER_ID: `"${id}"` }).map((pair) => pair.join('='));
  // A site's bundler may also load this on a server, where lit-html would fail for want of a document.
  const guard = 'if(typeof document!="undefined")';
  return { id, script: `${BANNER}${guard}(()=>{"use strict";const ${constants.join()};${code}})();` };
}

/** Deflated, the translations take a quarter of the room, and a reader inflates them only if needed. */
function packTranslations(messages: ViewerKit['messages'], language?: string): string {
  const tags = Object.keys(messages[0]?.translations ?? {}).filter((tag) => (language ?? tag) === tag);
  const lists = tags.map((tag) => [tag, messages.map(({ translations }) => translations[tag])]);
  return deflateSync(JSON.stringify(Object.fromEntries(lists))).toString('base64');
}
