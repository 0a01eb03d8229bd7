/** These are filled in by scripts/build-viewer.js. */
declare const VIEWER_ID: string;
/** Deflated JSON in base64: for each language, its messages in the order of the English ones. */
declare const PACKED_LOCALES: string;

/** A stylesheet is imported as its minified text. */
declare module '*.css' {
  const css: string;
  export default css;
}
