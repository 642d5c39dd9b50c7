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

/** Bounds the body of a call that has several queries, to stay within the default max-message. */
const BATCH_BYTES = 1 << 20;

/**
 * @param {object} begin As in MatchRequest, without the limit.
 * @param {Query[]} queries
 * @param {number} limit
 * @param {AbortSignal} signal
 * @param {(share: number) => void} onProgress
 * @returns {Promise<{matches: Found[], limited: boolean}>}
 */
export async function match(begin, queries, limit, signal, onProgress) {
  /** @type {Found[]} */
  const matches = [];
  const total = symbolsOf(queries);
  let done = 0;
  /** @type {Found["occurrences"]} Those of a match whose last part has not come yet. */
  let occurrences = [];
  for (const batch of batches(queries)) {
    const requests = [
      // One more than is wanted tells whether there are more, whichever call has it.
      { begin: { ...begin, parts: true, limit: limit + 1 - matches.length } },
      { pieces: batch.map((query) => ({ content: sent(query.content) })) },
    ];
    for await (const message of stream("Search/Match", requests, signal)) {
      if (message.progress) {
        onProgress((done + Number(message.progress.done)) / total);
      }
      for (const result of message.queries) {
        for (const found of result.matches) {
          for (const { document, start } of found.occurrences) {
            occurrences.push({
              document: /** @type {Document} */ (message.documents[document]),
              start,
            });
          }
          if (found.more) {
            continue;
          }
          matches.push({
            query: /** @type {Query} */ (batch[Number(result.number)]),
            start: found.query_start,
            end: found.query_end,
            reverse: found.reverse,
            count: Number(found.count),
            occurrences,
          });
          occurrences = [];
        }
      }
    }
    if (matches.length > limit) {
      return { matches: matches.slice(0, limit), limited: true };
    }
    done += symbolsOf(batch);
    onProgress(done / total);
  }
  return { matches, limited: false };
}

/** @param {Query[]} queries */
export function symbolsOf(queries) {
  return queries.reduce((sum, query) => sum + query.content.length, 0);
}

/** @param {Query[]} queries */
function* batches(queries) {
  /** @type {Query[]} */
  let batch = [];
  let bytes = 0;
  for (const query of queries) {
    const cost = query.content.length + 32;
    if (batch.length > 0 && bytes + cost > BATCH_BYTES) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(query);
    bytes += cost;
  }
  yield batch;
}
