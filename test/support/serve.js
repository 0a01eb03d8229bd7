import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/**
 * Serves routes on loopback until the test ends, and gives the origin. A route is `'/path': body`,
 * `'/path': { body, headers }`, or `'/path': (request, response) => …`.
 */
export async function serve(routes) {
  const server = createServer((request, response) => {
    const route = routes[request.url];
    if (typeof route === 'function') return route(request, response);
    const { body, headers } = route?.body === undefined ? { body: route } : route;
    response.writeHead(body === undefined ? 204 : 200, { 'content-type': 'text/html', ...headers }).end(body);
  });
  onTestFinished(() => server.close().closeAllConnections());
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return `http://127.0.0.1:${server.address().port}`;
}
