/** These are filled in by scripts/build-viewer.js. */
declare const VIEWER_ID: string;
declare const VIEWER_CSS: string;
/** Deflated JSON in base64: for each language, its messages in the order of the English ones. */
declare const PACKED_LOCALES: string;
