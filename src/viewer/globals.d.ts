/** These are filled in by src/core/render/assemble-viewer.ts. */
declare const VIEWER_ID: string;
/** False when a feature or a language was left out. */
declare const IS_WHOLE_VIEWER: boolean;
/** Deflated JSON in base64: for each language, its messages in the order of the English ones. */
declare const PACKED_LOCALES: string;

/** A stylesheet is imported as its minified text. */
declare module '*.css' {
  const css: string;
  export default css;
}
