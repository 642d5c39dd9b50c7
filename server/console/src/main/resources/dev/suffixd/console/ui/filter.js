/** The filter that picks documents: its fields, and its message. */
import { h } from "../lib/dom.js";
import { labelled } from "./fields.js";

/** @import { Filter } from "../lib/messages.js" */
/** @import { Params } from "../lib/route.js" */

/** @param {Params} params */
export function filterFields(params) {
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
    h("p", { class: "muted small" }, "One a line. Names are matched as in .gitignore."),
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
  const where = lines(params.where).map((line) => {
    const at = line.indexOf("=");
    if (at < 1) {
      throw new Error(`“${line}” is no condition; write KEY=VALUE, such as language=en`);
    }
    return { key: line.slice(0, at), value: line.slice(at + 1) };
  });
  return { include: lines(params.include), exclude: lines(params.exclude), where };
}

/** @param {string | undefined} text */
function lines(text = "") {
  return text.split(/\r?\n/).filter((line) => line.trim() !== "");
}
