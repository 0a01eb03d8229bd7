import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** Loads a CommonJS package when it is first used, so that a run which needs none of it starts sooner. */
export function lazyRequire<Module>(name: string): () => Module {
  let module: Module | undefined;
  return () => {
    module ??= require(name) as Module;
    return module;
  };
}
