// esbuild plugins for the live element's bundles.

/** Makes `name` importable. */
export const generatedModule = (name, contents) => ({
  name,
  setup(builder) {
    builder.onResolve({ filter: new RegExp(`^${name}$`) }, () => ({ path: name, namespace: name }));
    builder.onLoad({ filter: /./, namespace: name }, () => ({ contents, resolveDir: '.' }));
  },
});

/** Puts these messages in the place of all the English ones. */
export const onlyMessages = (english = {}) => ({
  name: 'only-messages',
  setup(builder) {
    builder.onLoad({ filter: /[\\/]locales[\\/]en\.json$/ }, () => ({
      contents: JSON.stringify(english),
      loader: 'json',
    }));
  },
});
