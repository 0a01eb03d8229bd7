// The entry of the bundle. Each part runs its modules only when it is asked for.
exports.api = () => require('../index.ts');
exports.runCommand = (args) => require('../cli/main.ts').main(args);
exports.runWorker = () => require('../core/run/worker.ts');
exports.remark = () => require('../markdown/remark.ts');
exports.markdownIt = () => require('../markdown/markdown-it.ts').markdownIt;
exports.answerBlocks = () => require('../markdown/embed-now.ts').answerBlocks();
