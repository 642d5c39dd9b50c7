/** Finds out why a query has no results, where the query itself is not the cause. */
import { listDocuments } from "../lib/documents.js";
import { h } from "../lib/dom.js";
import { filterOf, isFiltered } from "./filter.js";
import { notice } from "./states.js";
import { name } from "./text.js";

/** @import { Document } from "../lib/messages.js" */
/** @import { Page } from "../lib/page.js" */

const EXAMPLES = 3;
const KEYS = 12;

/**
 * Returns a notice if the index is empty.
 *
 * @param {Page} page
 */
export function emptyIndex({ target, details }) {
  const { documents, symbols } = details.index.version;
  if (symbols !== "0" && documents !== "0") {
    return undefined;
  }
  return notice(
    `${target.pinned} has ${documents === "0" ? "no" : "only empty"} documents`,
    "There is nothing to search. Add files with this command.",
    h("pre", {}, `suffixd add ${target.name} PATH`),
  );
}

/**
 * Returns a notice if no text was searched at all.
 *
 * @param {Page} page
 * @param {AbortSignal} signal
 */
export async function nothingSearched(page, signal) {
  const { params, target } = page;
  const empty = emptyIndex(page);
  if (empty || !isFiltered(params)) {
    return empty;
  }
  const filter = filterOf(params);
  const selects = async (/** @type {object} */ filter) =>
    (await listDocuments(target, { filter, limit: 1 }, signal)).length > 0;
  if (await selects(filter)) {
    return undefined;
  }
  const some = await listDocuments(target, { limit: 100 }, signal);
  const names = some.slice(0, EXAMPLES).map((document) => document.name);
  const byName = filter.where.length === 0 || !(await selects({ ...filter, where: [] }));
  return notice(
    "The filter selects no document",
    byName
      ? ["No name passes it. Names look like ", name(names.join(", "))]
      : ["No document has that metadata. ", name(metadataExamples(some))],
  );
}

/** @param {Document[]} documents */
function metadataExamples(documents) {
  const fields = new Map(
    documents.flatMap((document) => Object.entries(JSON.parse(document.metadata || "{}"))),
  );
  const examples = [...fields].slice(0, KEYS).map(([key, value]) => {
    const text = typeof value === "string" ? value : JSON.stringify(value);
    return `${key}=${text.length > 30 ? `${text.slice(0, 30)}…` : text}`;
  });
  return examples.length > 0
    ? `The first documents have ${examples.join(", ")}`
    : "The first documents have none at all.";
}
