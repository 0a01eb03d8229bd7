/** An esbuild plugin that makes `name` importable. */
export const generatedModule = (name, contents) => ({
  name,
  setup(builder) {
    builder.onResolve({ filter: new RegExp(`^${name}$`) }, () => ({ path: name, namespace: name }));
    builder.onLoad({ filter: /./, namespace: name }, () => ({ contents, resolveDir: '.' }));
  },
});
