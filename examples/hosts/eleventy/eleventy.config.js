import embedacode from 'embedacode/markdown-it';

export default (config) => config.amendLibrary('md', (md) => md.use(embedacode));
