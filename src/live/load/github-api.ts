import { asObject, type JsonObject } from '../../format/base/json-values.js';
import type { Repository } from '../config/read-repository.js';
import { LoadFailure } from './load-failure.js';
import { fetchBytes } from './request.js';

const NOT_FOUND = [404, 422];
const EMPTY_REPOSITORY = 409;

/** A reader has 60 requests an hour, so all elements of a page share the answers. */
const answers = new Map<string, Promise<JsonObject | undefined>>();
const misses = new Set<string>();

/**
 * What the API says at a path; undefined when it knows no such thing.
 *
 * @param field One that a true answer has, unlike a proxy's page of error.
 */
export function askGitHub(
  { apiUrl, name }: Repository,
  path: string,
  field: string,
): Promise<JsonObject | undefined> {
  const url = apiUrl + path;
  let answer = answers.get(url);
  if (!answer) {
    answer = fetchJson(url, field, name);
    answers.set(url, answer);
    answer.then(
      (found) => found ?? misses.add(url),
      () => answers.delete(url),
    );
  }
  return answer;
}

/** Lets a retry ask again for what was not found. */
export function forgetMisses(): void {
  for (const url of misses) answers.delete(url);
  misses.clear();
}

async function fetchJson(url: string, field: string, name: string): Promise<JsonObject | undefined> {
  try {
    const answer = asObject(JSON.parse(new TextDecoder().decode(await fetchBytes(url))));
    if (field in answer) return answer;
  } catch (error) {
    const status = error instanceof LoadFailure ? error.details.status : undefined;
    if (status && NOT_FOUND.includes(status)) return undefined;
    if (status === EMPTY_REPOSITORY) throw new LoadFailure('liveEmpty', { name });
    if (!(error instanceof SyntaxError)) throw error;
  }
  throw new LoadFailure('liveBadAnswer', { host: new URL(url).host });
}
