/** Says so while a page reads another version than the newest. */
import { call } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { current, go } from "../lib/route.js";

/** @import { Page } from "../lib/page.js" */

const CHECK_MS = 15_000;

/** @param {Page} page */
export function versionNote(page) {
  const { target, signal } = page;
  const read = target.version;
  const element = h("div", { class: "warning old", role: "status", hidden: true });
  const showNewest = () => {
    // Positions and handles belong to their version.
    const bound = { version: undefined, node: undefined, start: undefined, end: undefined };
    const params = { ...current().params, ...bound, index: target.name };
    go(page.view, params, true);
  };
  /** @param {string | undefined} newest */
  const compare = (newest) => {
    if (newest !== read && element.hidden) {
      element.hidden = false;
      fill(
        element,
        h("p", {}, `This is version ${read} of ${target.name}, which has a newer one.`),
        h("button", { type: "button", onclick: showNewest }, "Show the newest"),
      );
    }
  };
  compare(page.versions[0]?.version);
  // Files are mostly added from another window. The reader's next call reports any error.
  const check = () =>
    call("Index/GetIndex", { index: target.name }, signal).then(
      (details) => compare(details.index.version.version),
      () => {},
    );
  addEventListener("focus", check, { signal });
  const timer = setInterval(() => element.hidden && !document.hidden && check(), CHECK_MS);
  signal.addEventListener("abort", () => clearInterval(timer));
  return element;
}
