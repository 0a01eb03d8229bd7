import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** Serves the first bytes of a page on loopback, and holds the rest back until `finish` or `cut` is called. */
export async function serveSlowly(bytes, firstBytes) {
  const { promise: answering, resolve } = withResolvers();
  const server = createServer((request, response) => {
    if (request.url !== '/') return response.writeHead(204).end();
    response.writeHead(200, { 'content-type': 'text/html' }).write(bytes.subarray(0, firstBytes));
    resolve(response);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => server.close().closeAllConnections());
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    finish: async () => (await answering).end(bytes.subarray(firstBytes)),
    cut: async () => (await answering).end(),
  };
}

function withResolvers() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}
