/** Matches queries against an index. */
import { stream } from "./api.js";
import { sent } from "./symbols.js";

/** @import { Document } from "./messages.js" */
/** @import { Query } from "./queries.js" */

/**
 * @typedef {object} Found
 * @property {Query} query
 * @property {number} start In the query.
 * @property {number} end
 * @property {boolean} reverse
 * @property {number} count
 * @property {{document: Document, start: number}[]} occurrences
 */

/** As JSON a byte can take six, and a request must stay within the default max-message. */
const REQUEST_BYTES = 1 << 18;
const CALL_BYTES = 1 << 21;

/**
 * Yields the matches as they come, with the number of queries that have all of theirs.
 *
 * @param {object} begin As in MatchRequest.
 * @param {Query[]} queries
 * @param {AbortSignal} signal
 * @param {(share: number) => void} onProgress
 * @returns {AsyncGenerator<{matches: Found[], finished: number}>}
 */
export async function* match(begin, queries, signal, onProgress) {
  const total = symbolsOf(queries);
  let [done, before] = [0, 0];
  /** @type {Found["occurrences"]} Those of a match whose last part has not come yet. */
  let occurrences = [];
  for (const batch of groups(queries, CALL_BYTES)) {
    const requests = [{ begin: { ...begin, parts: true } }, ...requestsOf(batch)];
    for await (const message of stream("Search/Match", requests, signal)) {
      if (message.progress) {
        onProgress((done + Number(message.progress.done)) / total);
      }
      for (const result of message.queries) {
        const query = /** @type {Query} */ (batch[Number(result.number)]);
        const matches = [];
        for (const found of result.matches) {
          for (const { document, start } of found.occurrences) {
            occurrences.push({
              document: /** @type {Document} */ (message.documents[document]),
              start,
            });
          }
          if (!found.more) {
            const { query_start: start, query_end: end, reverse } = found;
            matches.push({ query, start, end, reverse, count: Number(found.count), occurrences });
            occurrences = [];
          }
        }
        yield { matches, finished: before + Number(result.number) };
      }
    }
    before += batch.length;
    done += symbolsOf(batch);
    onProgress(done / total);
    yield { matches: [], finished: before };
  }
}

/** @param {Query[]} queries */
export function symbolsOf(queries) {
  return queries.reduce((sum, query) => sum + query.content.length, 0);
}

/** @param {Query[]} queries */
function requestsOf(queries) {
  const pieces = queries.flatMap(({ content }) => {
    const step = REQUEST_BYTES / content.BYTES_PER_ELEMENT;
    return Array.from({ length: Math.ceil(content.length / step) || 1 }, (_, at) => ({
      content: content.subarray(at * step, (at + 1) * step),
      more: (at + 1) * step < content.length,
    }));
  });
  return [...groups(pieces, REQUEST_BYTES)].map((group) => ({
    pieces: group.map(({ content, more }) => ({ content: sent(content), more })),
  }));
}

/**
 * Cuts a list into runs of at most so many bytes, or of one item.
 *
 * @template {{content: {byteLength: number}}} T
 * @param {T[]} items
 * @param {number} most
 */
function* groups(items, most) {
  /** @type {T[]} */
  let group = [];
  let bytes = 0;
  for (const item of items) {
    const cost = item.content.byteLength + 32;
    if (group.length > 0 && bytes + cost > most) {
      yield group;
      [group, bytes] = [[], 0];
    }
    group.push(item);
    bytes += cost;
  }
  if (group.length > 0) {
    yield group;
  }
}
