/** The controls that offer the keys of an index's metadata. */
import { call } from "../lib/api.js";
import { escapeKey } from "../lib/conditions.js";
import { fill, h } from "../lib/dom.js";
import { counted } from "../lib/format.js";
import { memo } from "../lib/memo.js";
import { labelled } from "./fields.js";

/** @import { Keys } from "../lib/messages.js" */
/** @import { Page } from "../lib/page.js" */
/** @import { Params } from "../lib/route.js" */

const BUILT_IN = ["_name", "_source"];

/** @type {(key: unknown[], work: () => Promise<Keys>) => Promise<Keys>} */
const last = memo();

/** @param {Params} params */
export function groupByField(params) {
  const input = h("input", {
    type: "text",
    id: "by",
    name: "by",
    list: "by-keys",
    size: 14,
    value: params.by,
    placeholder: "A metadata key",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  return [labelled("Group by", input), h("datalist", { id: "by-keys" })];
}

/** Returns a choice of keys, with a button that starts a condition on the chosen one. */
export function keyPicker() {
  // This choice is no part of the query, so the form must not be sent when it changes.
  const choice = h("select", { id: "where-keys", onchange: (event) => event.stopPropagation() });
  const onclick = () => {
    const box = choice.form?.querySelector("#where");
    if (box instanceof HTMLTextAreaElement) {
      box.value += `${/[^\n]$/.test(box.value) ? "\n" : ""}${escapeKey(choice.value)}`;
      box.focus();
      box.setSelectionRange(box.value.length, box.value.length);
      box.dispatchEvent(new Event("input", { bubbles: true }));
    }
  };
  return h(
    "div",
    { class: "options keys" },
    labelled("Metadata key", choice),
    h("button", { type: "button", onclick }, "Add to the filter"),
    h("span", { id: "keys-note", class: "muted small" }),
  );
}

/**
 * Fills those controls with the keys of the page's version. A form outlives its page, so each page
 * must do this. Never rejects, since any key can still be typed.
 *
 * @param {Page} page
 */
export async function offerKeys({ form, target, details, signal }) {
  const listed = await last([target.pinned, details.index.version.create_time], () =>
    call("Search/ListKeys", { index: target.pinned }, signal),
  ).catch(() => undefined);
  if (signal.aborted || !form) {
    return;
  }
  // A key with a line break cannot be typed into either control.
  const keys = [...new Set([...(listed?.keys ?? []), ...BUILT_IN])].filter(
    (key) => !/[\r\n]/.test(key),
  );
  for (const list of form.element.querySelectorAll("#by-keys, #where-keys")) {
    const chosen = list instanceof HTMLSelectElement && list.value;
    fill(
      list,
      keys.map((key) => h("option", { value: key, selected: key === chosen }, key)),
    );
  }
  const note = listed
    ? listed.more && `Only ${counted(listed.keys.length, "key")} are listed. Type any other.`
    : "The keys could not be listed. Type one instead.";
  form.element.querySelector("#keys-note")?.replaceChildren(note || "");
}
