/** How much of each query is in the index, and the passages of one. */
import { match } from "../lib/match.js";
import { snap } from "../lib/symbols.js";

/** @import { Found } from "../lib/match.js" */
/** @import { Input, Query } from "../lib/queries.js" */

/**
 * @typedef {object} Row
 * @property {Query} query
 * @property {number} covered Its symbols that lie in a passage.
 * @property {number} longest The symbols of its longest passage.
 * @property {boolean} finished Whether matching got to its end.
 */

/**
 * A match as it is marked: on whole characters of the text as it was given.
 *
 * @typedef {object} Passage
 * @property {number} start
 * @property {number} end
 * @property {{start: number, end: number}} kept The part of the match that it is, from 0.
 * @property {Found} found
 */

export const MOST_LISTED = 10_000;
const OCCURRENCES = 5;
const [CR, SPANS] = [13, "MATCH_KIND_SPANS"];

/**
 * @param {Input} input
 * @returns {Row[]}
 */
export function rowsOf(input) {
  return input.queries.map((query) => ({ query, covered: 0, longest: 0, finished: false }));
}

/**
 * Fills in the rows. It keeps no passage, so it needs no limit on them.
 *
 * @param {object} begin
 * @param {Input} input
 * @param {Row[]} rows
 * @param {AbortSignal} signal
 * @param {(share: number) => void} onProgress
 */
export async function survey(begin, input, rows, signal, onProgress) {
  const passageOf = converter(input);
  const queries = input.crlf ? [...input.queries, input.crlf] : input.queries;
  let at = 0;
  /** @type {Uint8Array | undefined} Which symbols of the row at hand are covered. */
  let mask;
  const results = match({ ...begin, kind: SPANS }, queries, signal, onProgress);
  for await (const { matches, finished } of results) {
    for (const row of rows.slice(at, input.crlf ? Math.floor(finished / 2) : finished)) {
      row.covered = mask?.reduce((sum, bit) => sum + bit, 0) ?? 0;
      row.finished = true;
      mask = undefined;
      at++;
    }
    const row = rows[at];
    for (const { start, end } of matches.flatMap(passageOf)) {
      if (row) {
        (mask ??= new Uint8Array(row.query.content.length)).fill(1, start, end);
        row.longest = Math.max(row.longest, end - start);
      }
    }
  }
}

/**
 * Returns a query's passages by rising start, with their first occurrences.
 *
 * @param {object} begin
 * @param {Input} input
 * @param {Query} query
 * @param {AbortSignal} signal
 * @param {(share: number) => void} onProgress
 */
export async function passagesOf(begin, input, query, signal, onProgress) {
  const passageOf = converter(input);
  const request = { ...begin, kind: SPANS, occurrences: OCCURRENCES, limit: MOST_LISTED + 1 };
  /** @type {Passage[]} */
  const all = [];
  let limited = false;
  for (const form of input.crlf ? [query, input.crlf] : [query]) {
    /** @type {Found[]} */
    const found = [];
    for await (const { matches } of match(request, [form], signal, onProgress)) {
      found.push(...matches);
    }
    limited ||= found.length > MOST_LISTED;
    all.push(...found.slice(0, MOST_LISTED).flatMap(passageOf));
  }
  all.sort((a, b) => a.start - b.start || b.end - a.end);
  // A line is found in both forms of a text, and may lie in a longer passage of one.
  let reached = 0;
  const passages = all.filter(({ end }) => {
    const further = end > reached;
    reached = Math.max(reached, end);
    return further || !input.crlf;
  });
  return { passages, limited };
}

/**
 * Returns what turns a match into a passage, or into none if it has no whole character.
 *
 * @param {Input} input
 * @returns {(found: Found) => Passage[]}
 */
function converter({ crlf }) {
  const withoutCr = new Uint32Array((crlf?.content.length ?? 0) + 1);
  crlf?.content.forEach((byte, at) => {
    withoutCr[at + 1] = (withoutCr[at] ?? 0) + (byte === CR ? 0 : 1);
  });
  return (found) => {
    const { content } = found.query;
    const [from, to] = [snap(content, found.start, "end"), snap(content, found.end, "start")];
    const [start = 0, end = 0] = [from, to].map((at) =>
      found.query === crlf ? withoutCr[at] : at,
    );
    const kept = { start: from - found.start, end: to - found.start };
    return start < end ? [{ start, end, kept, found }] : [];
  };
}
