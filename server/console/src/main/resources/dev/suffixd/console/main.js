/** Shows the view that the address names. */
import { call, stream } from "./lib/api.js";
import { fill, h } from "./lib/dom.js";
import { amend, current, href, onRoute } from "./lib/route.js";
import { targetOf } from "./lib/target.js";
import { offerToForget } from "./lib/token.js";
import { picker } from "./ui/picker.js";
import { failure, notice } from "./ui/states.js";
import { documentView } from "./views/document.js";
import { indexesView, noIndexes } from "./views/indexes.js";
import { passagesView } from "./views/passages.js";
import { plotView } from "./views/plot.js";
import { searchView } from "./views/search.js";
import { treeView } from "./views/tree.js";

/** @import { Page, View } from "./lib/page.js" */
/** @import { Params } from "./lib/route.js" */

/** @type {Map<string, View>} */
const VIEWS = new Map([
  ["indexes", indexesView],
  ["search", searchView],
  ["passages", passagesView],
  ["tree", treeView],
  ["plot", plotView],
  ["document", documentView],
]);

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const nav = /** @type {HTMLElement} */ (document.querySelector("nav"));
const tabs = [...VIEWS]
  .filter(([, view]) => view !== documentView)
  .map(([name, view]) => ({ name, link: h("a", { href: href(name) }, view.title) }));

let running = new AbortController();
let shown = "";

async function render() {
  running.abort();
  running = new AbortController();
  const { signal } = running;
  const route = current();
  const name = route.view || "indexes";
  const view = VIEWS.get(name);

  document.body.classList.add("loading");
  document.title = `${view?.title ?? "No such view"} · suffixd`;
  markTabs(name, route.params.index);
  try {
    if (view) {
      await open(name, view, route.params, signal);
    } else {
      fill(main, notice("There is no view at this address", "Choose one at the top of the page."));
    }
  } catch (error) {
    if (!signal.aborted) {
      const home = h("p", {}, h("a", { href: href("indexes") }, "See all indexes"));
      fill(main, failure(error, render), home);
    }
  }
  if (!signal.aborted) {
    document.body.classList.remove("loading");
  }
}

/**
 * @param {string} name
 * @param {View} view
 * @param {Params} params
 * @param {AbortSignal} signal
 */
async function open(name, view, params, signal) {
  const indexes = [];
  for await (const message of stream("Index/ListIndexes", [{}], signal)) {
    indexes.push(...message.indexes);
  }
  const suited = indexes.find((index) => view.prefers?.(targetOf(index, index.name)));
  const index = params.index ?? (suited ?? indexes[0])?.name;
  if (index === undefined) {
    fill(main, noIndexes());
    return;
  }
  const details = await call("Index/GetIndex", { index, page: "" }, signal);
  for (let page = details.next_page; page;) {
    const next = await call("Index/GetIndex", { index, page }, signal);
    details.shards.push(...next.shards);
    page = next.next_page;
  }
  const target = targetOf(details.index, index);
  const versions = [];
  for await (const message of stream("Index/ListVersions", [{ index: target.name }], signal)) {
    versions.push(...message.versions);
  }
  amend({ index });
  markTabs(name, index);

  /** @type {Page} */
  const page = {
    view: name,
    params: { ...params, index },
    root: h("div", { class: "view" }),
    signal,
    target,
    details,
    indexes,
    versions: versions.reverse(),
    draft: () => ({}),
  };
  const title = h("h1", { tabindex: -1 }, view.title);
  const head = h("div", {}, title, view.lede && h("p", { class: "muted" }, view.lede));
  const focused = shown === name ? document.activeElement?.id : undefined;
  fill(main, h("div", { class: "head" }, head, view.picks && picker(page)), page.root);
  const done = view.show(page);
  moveFocus(focused, title);
  if (shown !== name) {
    scrollTo(0, 0);
  }
  shown = name;
  await done;
}

/**
 * A view is built anew for each address, so the focus goes to the twin of the control that had it.
 *
 * @param {string | undefined} id
 * @param {HTMLElement} title
 */
function moveFocus(id, title) {
  const next = (id && document.getElementById(id)) || main.querySelector(".first") || title;
  if (next instanceof HTMLInputElement && next.type === "text") {
    next.setSelectionRange(next.value.length, next.value.length);
  }
  if (next instanceof HTMLElement) {
    next.focus({ preventScroll: true });
  }
}

/**
 * @param {string} view
 * @param {string | undefined} index
 */
function markTabs(view, index) {
  for (const { name, link } of tabs) {
    link.href = href(name, { index });
    link.ariaCurrent = name === view ? "page" : null;
  }
}

fill(
  nav,
  tabs.map((tab) => tab.link),
);
offerToForget(/** @type {HTMLElement} */ (document.getElementById("forget")));
onRoute(render);
await render();
