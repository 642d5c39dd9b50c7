/** The counts for each value of a metadata key. */
import { stream } from "../lib/api.js";
import { add, fill, h } from "../lib/dom.js";
import { counted, number } from "../lib/format.js";
import { cell, numberCell, paged, table } from "./lists.js";
import { attempt } from "./states.js";
import { name } from "./text.js";

/** @import { Filter, Group } from "../lib/messages.js" */
/** @import { Page } from "../lib/page.js" */

const PAGE = 20;
const MOST = 10_000;

/**
 * Adds a table of the groups to the page.
 *
 * @param {Page} page
 * @param {() => {filter: Filter, any_of?: unknown[]}} request With one pattern, or none to count only documents.
 */
export async function showGroups(page, request) {
  const by = page.params.by ?? "";
  const [holder, loading] = [h("div"), h("div")];
  add(page.root, h("section", { class: "card groups" }, holder, loading));
  await attempt(loading, page.signal, "Grouping", async (signal) => {
    const asked = { ...request(), index: page.target.pinned, by };
    /** @type {Group[]} */
    let groups = [];
    for await (const message of stream("Search/ListGroups", [asked], signal)) {
      groups = groups.concat(message.groups);
      if (groups.length > MOST) {
        break;
      }
    }
    fill(holder, groupTable(by, groups, asked.any_of !== undefined));
  });
}

/**
 * @param {string} by
 * @param {Group[]} groups
 * @param {boolean} withHits
 */
function groupTable(by, groups, withHits) {
  const cut = groups.length > MOST;
  const title = h(
    "h2",
    {},
    cut && "The first ",
    counted(Math.min(groups.length, MOST), "group"),
    " by ",
    name(by),
  );
  if (groups.length === 0) {
    return [title];
  }
  const body = h("tbody");
  const row = (/** @type {Group} */ { value, documents, counts }) =>
    h(
      "tr",
      {},
      cell(valueOf(value)),
      withHits && numberCell(number(counts[0]?.count ?? 0)),
      numberCell(number(documents)),
    );
  const { footer } = paged(body, groups.slice(0, MOST), row, PAGE);
  const headings = withHits ? ["Value", "#Hits", "#Documents"] : ["Value", "#Documents"];
  return [
    title,
    table("Groups", headings, body),
    footer,
    cut && h("p", { class: "muted small" }, "There are more. Narrow the filter to see them."),
  ];
}

/** @param {string | undefined} value */
function valueOf(value) {
  return value
    ? name(value)
    : h("span", { class: "muted" }, value === "" ? "Empty text" : "No value");
}
