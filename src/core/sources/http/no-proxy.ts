import { BlockList, isIP } from 'node:net';

const DEFAULT_PORTS: Record<string, string> = { 'http:': '80', 'https:': '443' };

/**
 * Says whether a `no_proxy` list covers a URL. As in curl, an entry is `*`, a domain with all that is under
 * it, an address or a CIDR range, and no name is looked up to compare it with a range. As in Node, a domain
 * may start with `*.`, and any entry may end in a port.
 */
export function bypassesProxy(url: URL, list: string): boolean {
  const host = url.hostname.replace(/^\[|\]$|\.$/g, '');
  const port = url.port || DEFAULT_PORTS[url.protocol];
  const entries = list.toLowerCase().split(/[\s,]+/);
  return entries.some((entry) => {
    if (entry === '*') return true;
    const [, name = entry, entryPort = port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
    if (entryPort !== port) return false;
    return isIP(host) ? isInRange(host, name.replace(/[[\]]/g, '')) : isInDomain(host, name);
  });
}

function isInDomain(host: string, entry: string): boolean {
  const domain = entry.replace(/^\*?\.|\.$/g, '');
  return domain !== '' && `.${host}`.endsWith(`.${domain}`);
}

function isInRange(address: string, range: string): boolean {
  const version = isIP(address);
  const allBits = version === 4 ? 32 : 128;
  const [, network = '', bits = allBits] = /^([^/]+)(?:\/(\d+))?$/.exec(range) ?? [];
  if (isIP(network) !== version || Number(bits) > allBits) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const subnet = new BlockList();
  subnet.addSubnet(network, Number(bits), family);
  return subnet.check(address, family);
}
