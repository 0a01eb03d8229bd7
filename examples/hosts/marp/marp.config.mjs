import embedacode from 'embedacode/markdown-it';

export default { engine: ({ marp }) => marp.use(embedacode) };
