/** Reads documents. */
import { stream } from "./api.js";
import { join, received, snap } from "./symbols.js";

/** @import { Content } from "./symbols.js" */
/** @import { Target } from "./target.js" */

/**
 * @param {Target} target
 * @param {{document: string, start: number, end: number}[]} ranges
 * @param {AbortSignal} signal
 */
export async function extract(target, ranges, signal) {
  /** @type {Content[][]} */
  const parts = ranges.map(() => []);
  if (ranges.length > 0) {
    const request = { index: target.pinned, ranges };
    for await (const message of stream("Search/Extract", [request], signal)) {
      for (const piece of message.pieces) {
        parts[piece.range]?.push(received(piece.content));
      }
    }
  }
  return parts.map(join);
}

/**
 * @param {Target} target
 * @param {string} document
 * @param {number} start
 * @param {number} end
 * @param {AbortSignal} signal
 */
export async function read(target, document, start, end, signal) {
  return join(await extract(target, [{ document, start, end }], signal));
}

/**
 * @param {Target} target
 * @param {string} name
 * @param {AbortSignal} signal
 */
export async function findDocument(target, name, signal) {
  // No call takes a name, and not every name can be written as a glob. A plain part of it can.
  const part = longest(name.slice(name.lastIndexOf("/") + 1).match(/[\w.-]+/g) ?? []);
  const request = { index: target.pinned, filter: { include: part ? [`*${part}*`] : [] } };
  for await (const message of stream("Search/ListDocuments", [request], signal)) {
    const found = message.documents.find((document) => document.name === name);
    if (found) {
      return found;
    }
  }
  throw new Error(`${target.pinned} has no document named “${name}”; it may be in another version`);
}

/**
 * Returns some symbols from the middle of an early document, to make examples of.
 *
 * @param {Target} target
 * @param {number} length
 * @param {AbortSignal} signal
 */
export async function sample(target, length, signal) {
  const documents = [];
  const request = { index: target.pinned, limit: 50 };
  for await (const message of stream("Search/ListDocuments", [request], signal)) {
    documents.push(...message.documents);
  }
  const document = documents.sort((a, b) => Number(b.length) - Number(a.length))[0];
  if (!document || document.length === "0") {
    return undefined;
  }
  const total = Number(document.length);
  const start = Math.max(0, Math.floor((total - length) / 2));
  const end = Math.min(total, start + length);
  const content = await read(target, document.name, start, end, signal);
  // Either end may hold a part of a character.
  const from = start > 0 ? snap(content, 3, "end") : 0;
  return content.subarray(from, end < total ? snap(content, content.length - 3, "start") : total);
}

/** @param {string[]} words */
function longest(words) {
  return words.reduce((best, word) => (word.length > best.length ? word : best), "");
}
