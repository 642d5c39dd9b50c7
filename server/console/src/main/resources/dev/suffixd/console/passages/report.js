/** What was found of an input: the total, and a row for each record. */
import { add, fill, h } from "../lib/dom.js";
import { counted, number, percent } from "../lib/format.js";
import { symbolsOf } from "../lib/match.js";
import { amend, whole } from "../lib/route.js";
import { paged } from "../ui/lists.js";
import { beginOf } from "../ui/paste.js";
import { inputNotes } from "../ui/reading.js";
import { attempt } from "../ui/states.js";
import { name } from "../ui/text.js";
import { passagesOf } from "./model.js";
import { record } from "./record.js";

/** @import { Page } from "../lib/page.js" */
/** @import { Input } from "../lib/queries.js" */
/** @import { Row } from "./model.js" */

const ROWS = 10_000;

/**
 * Fills a holder, and resolves when the record that is open has its passages.
 *
 * @param {HTMLElement} holder
 * @param {Page} page
 * @param {Input} input
 * @param {Row[]} rows
 */
export async function report(holder, page, input, rows) {
  fill(holder, summary(page, input, rows), inputNotes(page, input));
  const [only] = rows;
  if (only && rows.length === 1) {
    if (only.covered > 0) {
      await showPassages(holder, page, input, only);
    }
    return;
  }
  /** @type {(row: Row) => number} The most copied first, then what was not checked. */
  const rank = (row) =>
    row.covered / row.query.content.length || (whyUnchecked(page, row) ? 0 : -1);
  const order = [...rows.entries()].sort(([, a], [, b]) => rank(b) - rank(a));
  const list = h("div", { class: "records", role: "group", "aria-label": "Records" });
  const { footer, reveal } = paged(list, order, ([at, row]) => line(page, input, row, at), ROWS);
  add(holder, list, footer);
  const open = order.findIndex(([at]) => at === whole(page.params.record, -1));
  const element = open >= 0 && reveal(open);
  if (element instanceof HTMLDetailsElement) {
    element.open = true;
    element.scrollIntoView({ block: "start" });
  }
}

/**
 * @param {Page} page
 * @param {Row} row
 */
function whyUnchecked(page, { query, finished }) {
  const least = beginOf(page).min_length;
  if (query.content.length < least) {
    return `shorter than the minimum length of ${counted(least, page.target.unit)}`;
  }
  return finished ? undefined : "matching ended early";
}

/**
 * @param {Page} page
 * @param {Input} input
 * @param {Row[]} rows
 */
function summary(page, input, rows) {
  const { target } = page;
  const unchecked = Map.groupBy(rows, (row) => whyUnchecked(page, row));
  const checked = unchecked.get(undefined) ?? [];
  unchecked.delete(undefined);
  const total = symbolsOf(checked.map((row) => row.query));
  const covered = checked.reduce((sum, row) => sum + row.covered, 0);
  const found = checked.filter((row) => row.covered > 0).length;
  const several = rows.length + input.skipped > 1;
  const partial = checked.length < rows.length + input.skipped;
  const records = counted(checked.length, partial ? "checked record" : "record");

  let title = `${percent(covered, total)} is in ${target.pinned}`;
  let detail = `${number(covered)} of ${counted(total, target.unit)}`;
  if (checked.length === 0) {
    [title, detail] = ["Nothing was checked", ""];
  } else if (found === 0) {
    const least = counted(beginOf(page).min_length, target.unit);
    title =
      partial || input.notes.length > 0
        ? `No passage of ${least} was found in ${target.pinned}, but see the notes below`
        : `No passage of ${least} is in ${target.pinned}`;
    detail = `${several ? `In ${records}. ` : ""}A lower minimum length finds shorter ones.`;
  } else if (several) {
    title = `${number(found)} of ${records} ${found === 1 ? "has" : "have"} passages in ${target.pinned}`;
    detail = `${percent(covered, total)}: ${detail}`;
  }
  const warnings = [...unchecked].map(([cause, { length }]) =>
    h(
      "p",
      { class: "warning" },
      `${several ? `${counted(length, "record")} not` : "Not"} checked: ${cause}.`,
    ),
  );
  return [
    h(
      "div",
      { class: "heading", role: "status" },
      h("h2", { class: "total" }, title),
      h("span", { class: "muted" }, detail),
    ),
    ...warnings,
  ];
}

/**
 * @param {Page} page
 * @param {Input} input
 * @param {Row} row
 * @param {number} at Its place in the input.
 */
function line(page, input, row, at) {
  const { query, covered, longest } = row;
  const { unit } = page.target;
  const cause = whyUnchecked(page, row);
  const length = query.content.length;
  const verdict = cause ? "Not checked" : covered > 0 ? percent(covered, length) : "No passage";
  const detail = covered > 0 && `${counted(length, unit)}, longest passage ${number(longest)}`;
  const element = h(
    "details",
    { class: "record" },
    h(
      "summary",
      {},
      h("strong", { class: cause ? "unchecked" : covered > 0 ? "found" : "muted" }, verdict),
      name(query.name),
      h("span", { class: "muted" }, cause ?? (detail || counted(length, unit))),
    ),
  );
  element.addEventListener("toggle", () => {
    amend({ record: element.open ? String(at) : undefined });
    if (element.open && element.children.length === 1) {
      const holder = h("div", { class: "view" });
      element.append(holder);
      void showPassages(holder, page, input, row);
    }
  });
  return element;
}

/**
 * @param {HTMLElement} holder
 * @param {Page} page
 * @param {Input} input
 * @param {Row} row
 */
function showPassages(holder, page, input, { query }) {
  const status = h("div");
  add(holder, status);
  return attempt(status, page.signal, "Finding the places", async (signal, onProgress) => {
    const listing = await passagesOf(beginOf(page), input, query, signal, onProgress);
    const { elements, scrollToMark } = record(page, query, listing);
    add(holder, elements);
    scrollToMark();
  });
}
