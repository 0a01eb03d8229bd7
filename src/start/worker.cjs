require('./load-bundle.cjs').runWorker();
