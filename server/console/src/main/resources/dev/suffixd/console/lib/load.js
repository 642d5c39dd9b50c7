/** Fetches what every view needs to know of the server and of its index. */
import { call, ServerError, stream } from "./api.js";
import { h } from "./dom.js";
import { targetOf } from "./target.js";

/** @import { Page, View } from "./page.js" */
/** @import { Params } from "./route.js" */

/** The names of the indexes that the server has listed since this page was loaded. */
const seen = new Set();

/**
 * Returns nothing if there is no index to show.
 *
 * @param {string} name
 * @param {View} view
 * @param {Params} params
 * @param {AbortSignal} signal
 * @returns {Promise<Page | undefined>}
 */
export async function loadPage(name, view, params, signal) {
  const indexes = [];
  for await (const message of stream("Index/ListIndexes", [{}], signal)) {
    indexes.push(...message.indexes);
  }
  indexes.forEach((info) => seen.add(info.name));
  const suited = indexes.find((info) => view.prefers?.(targetOf(info, info.name)));
  const index = params.index || (suited ?? indexes[0])?.name;
  if (index === undefined) {
    return undefined;
  }
  const [indexName = ""] = index.split("@");
  const read = params.version ? `${indexName}@${params.version}` : index;
  const details = await detailsOf(read, signal).catch((error) => {
    const missing = error instanceof ServerError && error.reason === "INDEX_NOT_FOUND";
    if (missing && !seen.has(indexName)) {
      throw new Error(`there is no index “${indexName}”; it was dropped, or the address is wrong`);
    }
    throw error;
  });
  const target = targetOf(details.index, index);
  const versions = [];
  for await (const message of stream("Index/ListVersions", [{ index: target.name }], signal)) {
    versions.push(...message.versions);
  }
  return {
    view: name,
    params: { ...params, index },
    root: h("div", { class: "view" }),
    signal,
    target,
    details,
    indexes,
    versions: versions.reverse(),
    isEdited: () => false,
  };
}

/**
 * @param {string} index
 * @param {AbortSignal} signal
 */
async function detailsOf(index, signal) {
  const details = await call("Index/GetIndex", { index, page: "" }, signal);
  for (let page = details.next_page; page;) {
    const next = await call("Index/GetIndex", { index, page }, signal);
    details.shards.push(...next.shards);
    page = next.next_page;
  }
  return details;
}
