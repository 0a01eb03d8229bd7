// esbuild plugins for the live element's bundles.

/** Makes `name` importable. */
export const generatedModule = (name, contents) => ({
  name,
  setup(builder) {
    builder.onResolve({ filter: new RegExp(`^${name}$`) }, () => ({ path: name, namespace: name }));
    builder.onLoad({ filter: /./, namespace: name }, () => ({ contents, resolveDir: '.' }));
  },
});

/** Gives other contents to the files whose paths match. */
export const replacing = (filter, contents) => ({
  name: `replacing ${filter}`,
  setup(builder) {
    builder.onLoad({ filter }, () => ({ contents, resolveDir: '.', loader: 'js' }));
  },
});
