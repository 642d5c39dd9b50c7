/** The choice of index and version. */
import { h } from "../lib/dom.js";
import { go } from "../lib/route.js";
import { select } from "./fields.js";

/** @import { Page } from "../lib/page.js" */

/** @param {Page} page */
export function picker(page) {
  const { name, index, pinned } = page.target;
  /** @type {[string, string][]} */
  const versions = [[name, `Newest (${page.versions[0]?.version})`]];
  for (const { version, tags } of page.versions) {
    versions.push([`${name}@${version}`, version]);
    for (const tag of tags) {
      versions.push([`${name}@${tag}`, `${tag} (${version})`]);
    }
  }
  /** @param {Event} event */
  const onchange = (event) => {
    const { value } = /** @type {HTMLSelectElement} */ (event.target);
    go(page.view, { index: value, ...page.form?.draft() }, true);
  };
  /** @type {[string, string][]} */
  const indexes = page.indexes.map((info) => [info.name, info.name]);
  return h(
    "div",
    { class: "picker", onchange },
    select("index", "Index", indexes, name),
    select("version", "Version", versions, page.params.version ? pinned : index),
  );
}
