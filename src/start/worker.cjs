require('./bundle.cjs').runWorker();
