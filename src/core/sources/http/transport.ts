import { EmbedacodeError } from '../../../format/base/errors.js';
import { bypassesProxy } from './no-proxy.js';

export interface Transport {
  fetch(
    url: string,
    init: { headers: Record<string, string>; redirect: 'manual'; signal: AbortSignal },
  ): Promise<Response>;
  /** The variable that names the proxy. */
  proxy?: string;
  close(): Promise<void>;
}

/** Lower case wins, as in curl. */
const PROXY_VARIABLES: Record<string, string[]> = {
  'https:': ['https_proxy', 'HTTPS_PROXY', 'http_proxy', 'HTTP_PROXY'],
  'http:': ['http_proxy', 'HTTP_PROXY'],
};

/** The way to `url`. Node 20's fetch ignores proxy variables, so undici is loaded when one is set. */
export async function openTransport(url: URL): Promise<Transport> {
  const proxy = PROXY_VARIABLES[url.protocol]?.find((name) => process.env[name]?.trim());
  const noProxy = process.env.no_proxy || process.env.NO_PROXY || '';
  if (!proxy || bypassesProxy(url, noProxy)) return { fetch, close: async () => {} };

  const value = process.env[proxy]?.trim() ?? '';
  const address = value.includes('://') ? value : `http://${value}`;
  const undici = await import('undici');
  let dispatcher: InstanceType<typeof undici.ProxyAgent>;
  try {
    // Like curl, it tunnels only https. Most proxies refuse CONNECT to any port but 443.
    dispatcher = new undici.ProxyAgent({ uri: address, proxyTunnel: false });
  } catch {
    // The error would repeat the value, which may hold a password.
    throw new EmbedacodeError('bad-option', `${proxy} is not the URL of an HTTP proxy.`, {
      remedy: 'Write it as http://host:port or http://user:password@host:port, or unset it.',
    });
  }
  return {
    fetch: (target, init) =>
      undici.fetch(target, { ...init, dispatcher }) as Promise<unknown> as Promise<Response>,
    proxy,
    close: () => dispatcher.destroy(),
  };
}
