/** The filter that picks documents: its fields, and its message. */
import { parseCondition } from "../lib/conditions.js";
import { h } from "../lib/dom.js";
import { labelled } from "./fields.js";

/** @import { Child } from "../lib/dom.js" */
/** @import { Filter } from "../lib/messages.js" */
/** @import { Params } from "../lib/route.js" */

/**
 * @param {Params} params
 * @param {Child} more What stands below the fields.
 */
export function filterFields(params, more = undefined) {
  /**
   * @param {string} name
   * @param {string} text
   * @param {string} placeholder
   */
  const field = (name, text, placeholder) => {
    const attributes = { id: name, name, rows: 2, placeholder, spellcheck: "false" };
    return labelled(text, h("textarea", attributes, params[name]), { class: "field" });
  };
  return h(
    "details",
    { class: "filter", open: isFiltered(params) },
    h("summary", {}, "Filter documents"),
    h(
      "div",
      { class: "columns" },
      field("include", "Only names like", "*.md"),
      field("exclude", "No names like", "drafts/"),
      field("where", "Metadata", "language=en"),
    ),
    more,
    h(
      "p",
      { class: "muted small" },
      "One a line. Names are matched as in .gitignore. ",
      "Metadata takes KEY=VALUE, the comparisons != < <= > >=, or a KEY that must be present.",
    ),
  );
}

/** @param {Params} params */
export function isFiltered(params) {
  return Boolean(params.include || params.exclude || params.where);
}

/**
 * Returns the keys of an address that make its filter.
 *
 * @param {Params} params
 */
export function filterParams({ include, exclude, where }) {
  return { include, exclude, where };
}

/**
 * @param {Params} params
 * @returns {Filter}
 */
export function filterOf(params) {
  const where = lines(params.where).map(parseCondition);
  return { include: lines(params.include), exclude: lines(params.exclude), where };
}

/** @param {string | undefined} text */
function lines(text = "") {
  return text.split(/\r?\n/).filter((line) => line.trim() !== "");
}
