/** Reads documents. */
import { stream } from "./api.js";
import { join, received, sent, snap } from "./symbols.js";

/** @import { Document } from "./messages.js" */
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
  const request = { index: target.pinned, filter: filterAround(name) };
  for await (const message of stream("Search/ListDocuments", [request], signal)) {
    const found = message.documents.find((document) => document.name === name);
    if (found) {
      return found;
    }
  }
  throw new Error(`${target.pinned} has no document named “${name}”; it may be in another version`);
}

/**
 * @param {Target} target
 * @param {{limit: number, filter?: object}} request
 * @param {AbortSignal} signal
 */
export async function listDocuments(target, request, signal) {
  const documents = [];
  const requests = [{ index: target.pinned, ...request }];
  for await (const message of stream("Search/ListDocuments", requests, signal)) {
    documents.push(...message.documents);
  }
  return documents;
}

/**
 * Returns a position in a piece of a document, with the number of its line. Only hits come with
 * lines, so it searches for the piece.
 *
 * @param {Target} target
 * @param {Document} document
 * @param {number} start Of the piece.
 * @param {Content} piece
 * @param {AbortSignal} signal
 */
export async function findLine(target, document, start, piece, signal) {
  if (start === 0) {
    return { position: 0, line: 1 };
  }
  const startsWord = (/** @type {number} */ at) =>
    /\s[a-z\d]/i.test(String.fromCharCode(piece[at - 1] ?? 0, piece[at] ?? 0));
  const skip = target.layout === "words" ? piece.findIndex((_, at) => startsWord(at)) : 0;
  const request = {
    index: target.pinned,
    patterns: [sent(piece.subarray(skip))],
    filter: filterAround(document.name),
    lines: true,
  };
  const position = start + skip;
  for await (const hits of skip < 0 ? [] : stream("Search/Locate", [request], signal)) {
    const at = hits.starts.findIndex(
      (start, at) => start === position && hits.document_ids[at] === document.id,
    );
    if (at >= 0) {
      return { position, line: hits.lines[at] ?? 0 };
    }
  }
  return undefined;
}

/**
 * Returns a filter that passes a document and few others. No call takes a name, and not every name
 * can be written as a glob. A plain part of it can.
 *
 * @param {string} name
 */
function filterAround(name) {
  const part = longest(name.slice(name.lastIndexOf("/") + 1).match(/[\w.-]+/g) ?? []);
  return { include: part ? [`*${part}*`] : [] };
}

/**
 * Returns some symbols from the middle of an early document, to make examples of.
 *
 * @param {Target} target
 * @param {number} length
 * @param {AbortSignal} signal
 */
export async function sample(target, length, signal) {
  const documents = await listDocuments(target, { limit: 50 }, signal);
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
