/** @type {import('embedacode').Plugin} */
export default {
  name: 'review',
  transformFile({ path, text }) {
    if (path.endsWith('.draft')) return null;
    return text?.replaceAll(/[\w.]+@example\.com/g, 'someone@example.com');
  },
  annotateFile({ text }) {
    const lines = text.split('\n').flatMap((line, index) => (line.includes('TODO') ? [index + 1] : []));
    if (lines.length > 0) return { marks: `warning={${lines}}`, metadata: { 'To do': `${lines.length}` } };
  },
  tokenClasses: (classes) => (classes.includes('comment') ? [...classes, 'aside'] : classes),
  css: '.token.aside { font-style: italic }',
  transformHtml: (html) => html.replace('</head>', '<meta name="robots" content="noindex"></head>'),
};
