// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- A declaration file cannot be imported.
/// <reference path="./plugins.d.ts" />
import type { DocumentLibraries } from '../base/document-libraries.js';

/** For a host that can afford them. No other file imports these, so a bundle without this one lacks them. */
export const DOCUMENT_LIBRARIES: DocumentLibraries = {
  html: () => import('parse5'),
  maths: async () => (await import('./maths/typeset.js')).createTypesetter,
  diagrams: async () => (await import('./draw-diagram.js')).drawDiagram,
  emoji: async () => (await import('markdown-it-emoji/lib/data/full.mjs')).default,
};
