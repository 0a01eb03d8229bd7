require('./bundle.cjs').answerBlocks();
