import embedacode from 'embedacode/markdown-it';

export default { markdown: { config: (md) => md.use(embedacode) } };
