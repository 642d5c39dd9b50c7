/** Collects the longest matches of each strand. */
import { match } from "../lib/match.js";

/** @import { Found } from "../lib/match.js" */
/** @import { Query } from "../lib/queries.js" */

/**
 * @typedef {object} Strand
 * @property {string} name Empty in an index that has no strands.
 * @property {Found[]} kept The longest first.
 * @property {number} seen
 * @property {Found} [last] The match at which matching gave up.
 */

export const MOST_KEPT = 50_000;
export const MOST_SEEN = 2_000_000;

/**
 * Matches each strand in a call of its own, so that neither can crowd out the other.
 *
 * @param {object} begin
 * @param {string[]} names Of the strands.
 * @param {Query[]} queries
 * @param {AbortSignal} signal
 * @param {(share: number) => void} onProgress
 */
export async function longestMatches(begin, names, queries, signal, onProgress) {
  /** @type {Strand[]} */
  const strands = [];
  for (const name of names) {
    /** @type {Strand} */
    const strand = { name, kept: [], seen: 0 };
    const trim = () => strand.kept.sort((a, b) => lengthOf(b) - lengthOf(a)).splice(MOST_KEPT);
    const request = { ...begin, strand: name ? `STRAND_${name.toUpperCase()}` : undefined };
    const report = (/** @type {number} */ share) =>
      onProgress((strands.length + share) / names.length);
    for await (const { matches } of match(request, queries, signal, report)) {
      matches.forEach((found) => strand.kept.push(found));
      strand.seen += matches.length;
      if (strand.seen > MOST_SEEN) {
        strand.last = matches.at(-1);
        break;
      }
      if (strand.kept.length > 2 * MOST_KEPT) {
        trim();
      }
    }
    trim();
    strands.push(strand);
  }
  return strands;
}

/** @param {Found} found */
export function lengthOf(found) {
  return found.end - found.start;
}
