import { MANIFEST_SHAPES, PALETTES } from 'generated:page';
import { toUrl } from '../../analyse/remote/to-url.js';
import { layerCaps } from '../../format/snapshot/caps.js';
import { messageOf } from '../../format/base/errors.js';
import { languageOf, LOCALES } from '../../format/base/messages.js';
import type { Caps } from '../../format/snapshot/payload.js';
import { fromTypedPath, isTreePath } from '../../format/base/tree-path.js';
import { checkShape, type Shape } from './check-shape.js';
import { configError } from './config-error.js';
import type { LiveConfig, LiveFile } from './live-config.js';
import { NO_TOKENS, readRepository, type Repository } from './read-repository.js';

/** A config, checked, with the original component's keys turned into ours. It is plain data. */
export interface Settings extends Omit<LiveConfig, 'files' | 'caps'> {
  files: ConfigFile[];
  caps: Partial<Caps>;
  repository?: Repository;
  cacheSize: number;
}

export interface ConfigFile extends LiveFile {
  /** Its place in `config.files`. */
  position: number;
  /** Set when `content` is a URL to fetch. */
  url?: string;
}

const LARGEST_CACHE = 256;
const TEXT: Shape = { type: 'string' };

const CONFIG_SHAPE: Shape = {
  type: 'object',
  properties: {
    ...MANIFEST_SHAPES,
    palette: { enum: Object.keys(PALETTES) },
    apiUrl: TEXT,
    rawUrl: TEXT,
    branch: TEXT,
    tag: TEXT,
    sidebarHeader: { type: 'object', properties: { title: TEXT, repoUrl: TEXT } },
    showFileDescription: { type: 'boolean' },
  },
};

/** Reads a config from its JSON. Throws a ConfigError. */
export function readConfig(json: string, warn: (text: string) => void): Settings {
  const config = parse(json);
  checkShape(config, CONFIG_SHAPE, warn);
  const tokenKey = Object.keys(config).find((key) => /token|^auth|^headers$/i.test(key));
  if (tokenKey) throw configError([tokenKey], NO_TOKENS);
  return {
    ...config,
    title: config.title || config.sidebarHeader?.title,
    locale: readLocale(config.locale),
    files: (config.files ?? []).map((file, position) => readFile(file, position, config)),
    caps: layerCaps(config.caps),
    repository: readRepository(config),
    cacheSize: Math.min(Math.max(Math.floor(config.remoteCacheMaxEntries ?? 1), 1), LARGEST_CACHE),
  };
}

/** A key that is `null` counts as absent, as it does in the original component. */
function parse(json: string): LiveConfig {
  try {
    return JSON.parse(json, function (this: unknown, key, value: unknown) {
      return value === null && key !== '' && !Array.isArray(this) ? undefined : value;
    }) as LiveConfig;
  } catch (error) {
    throw configError([], `it is not valid JSON (${messageOf(error)}).`);
  }
}

function readLocale(tag = 'auto'): string | undefined {
  if (tag === 'auto') return undefined;
  if (LOCALES.includes(languageOf(tag))) return tag.replaceAll('_', '-');
  throw configError(['locale'], `expected "auto" or a tag of one of ${LOCALES.join(', ')}.`);
}

function readFile(given: string | LiveFile, position: number, config: LiveConfig): ConfigFile {
  const file = typeof given === 'string' ? { path: given } : given;
  const refuse = (key: string, problem: string): never => {
    throw configError(['files', position, key], problem);
  };
  const { content } = file;
  const path = fromTypedPath(file.path);
  if (!isTreePath(path)) refuse('path', `"${file.path}" is not a path such as src/app.ts.`);
  if (content === undefined && !config.repoUrl)
    refuse('content', 'with no repoUrl, each file needs its text or a URL.');
  const isUrl = content !== undefined && /^https?:\/\/\S+$/i.test(content);
  const url = isUrl ? (toUrl(content) ?? refuse('content', 'it is not a valid URL.')) : undefined;
  if (url?.username || url?.password) refuse('content', NO_TOKENS);
  if (config.showFileDescription === false) delete file.description;
  return { ...file, path, position, url: url?.href };
}
