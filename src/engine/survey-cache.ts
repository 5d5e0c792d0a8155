import type { SurveyCache } from '../analysis/survey/survey.ts';
import { digest } from '../gpu/digest.ts';
import type { SegmentStore } from '../media/checkpoint/checkpoint.ts';

const PREFIX = 'retrace-survey-';
/** Two hours of tape take about 20 MB. */
const MOST_TAPES = 20;

async function open(identity: string): Promise<Cache> {
  const cache = await caches.open(PREFIX + identity);
  // They are listed in the order in which they were made.
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + identity);
  await Promise.all(others.slice(0, 1 - MOST_TAPES).map((name) => caches.delete(name)));
  return cache;
}

/** One tape's records in the browser's Cache Storage, which writes each whole or not at all. */
export function browserSurveyCache(identity: string): SurveyCache {
  let opened: Promise<Cache> | undefined;
  const cache = (): Promise<Cache> => (opened ??= open(identity));
  const address = (name: string): string => `/survey/${encodeURIComponent(name)}`;
  return {
    identity,
    async get(name) {
      const response = await (await cache()).match(address(name));
      return response && new Uint8Array(await response.arrayBuffer());
    },
    put: async (name, record) => (await cache()).put(address(name), new Response(record)),
  };
}

/** One tape's records beside an export's segments, where every machine of a farm finds them. */
export function storedSurveyCache(identity: string, store: SegmentStore): SurveyCache {
  const fileOf = (name: string): string => `${digest(name)}.record`;
  return { identity, get: (name) => store.read(fileOf(name)), put: (name, record) => store.save(fileOf(name), record) };
}
