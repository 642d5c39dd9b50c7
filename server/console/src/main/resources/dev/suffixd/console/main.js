/** Shows the view that the address names. */
import { fill, h } from "./lib/dom.js";
import { loadPage } from "./lib/load.js";
import { amend, current, href, onRoute } from "./lib/route.js";
import { offerToForget } from "./lib/token.js";
import { picker } from "./ui/picker.js";
import { failure, notice } from "./ui/states.js";
import { versionNote } from "./ui/version.js";
import { documentView } from "./views/document.js";
import { indexesView, noIndexes } from "./views/indexes.js";
import { passagesView } from "./views/passages.js";
import { plotView } from "./views/plot.js";
import { searchView } from "./views/search.js";
import { treeView } from "./views/tree.js";

/** @import { Child } from "./lib/dom.js" */
/** @import { Page, View } from "./lib/page.js" */

/** @type {Map<string, View>} */
const VIEWS = new Map([
  ["indexes", indexesView],
  ["search", searchView],
  ["passages", passagesView],
  ["tree", treeView],
  ["plot", plotView],
  ["document", documentView],
]);

const nav = /** @type {HTMLElement} */ (document.querySelector("nav"));
const tabs = [...VIEWS]
  .filter(([, view]) => view !== documentView)
  .map(([name, view]) => ({ name, link: h("a", { href: href(name) }, view.title) }));

const head = h("div", { class: "head" });
const version = h("div");
const formSlot = h("div", { oninput: () => (edited = true) });
const results = h("div");

let running = new AbortController();
/** @type {Page | undefined} */
let shown;
/** Whether the form was changed since the address was. */
let edited = false;

/** @param {boolean} fromForm Whether the form that is shown made the address. */
async function render(fromForm) {
  running.abort();
  running = new AbortController();
  edited = false;
  const { signal } = running;
  const route = current();
  const name = route.view || "indexes";
  const view = VIEWS.get(name);

  document.body.classList.add("loading");
  document.title = `${view?.title ?? "No such view"} · suffixd`;
  markTabs(name, route.params.index);
  try {
    const page = view && (await loadPage(name, view, route.params, signal));
    if (page) {
      await show(view, page, fromForm);
    } else if (view) {
      showInstead(name, noIndexes());
    } else {
      const advice = "Choose one at the top of the page.";
      showInstead(name, notice("There is no view at this address", advice));
    }
  } catch (error) {
    if (!signal.aborted) {
      const home = h("p", {}, h("a", { href: href("indexes") }, "See all indexes"));
      showInstead(name, [failure(error, () => render(fromForm)), home]);
      markTabs(name, undefined);
    }
  }
  if (!signal.aborted) {
    document.body.classList.remove("loading");
  }
}

/**
 * Shows why there are no results. The view's form stays, with what was typed into it.
 *
 * @param {string} name
 * @param {Child} reason
 */
function showInstead(name, reason) {
  if (shown?.view !== name) {
    shown = undefined;
    fill(head);
    fill(formSlot);
  }
  fill(version);
  fill(results, h("div", { class: "view" }, reason));
}

/**
 * @param {View} view
 * @param {Page} page
 * @param {boolean} fromForm
 */
async function show(view, page, fromForm) {
  amend({ index: page.target.index });
  markTabs(page.view, page.target.index);
  const before = shown?.view === page.view ? shown : undefined;
  const focused = before && document.activeElement?.id;
  const title = h("h1", { tabindex: -1 }, view.title);
  const lede = view.lede && h("p", { class: "muted" }, view.lede);
  fill(head, h("div", {}, title, lede), view.picks && picker(page));
  fill(version, versionNote(page));
  showForm(view, page, fromForm || edited ? before : undefined);
  page.isEdited = () => edited;
  fill(results, page.root);
  shown = page;
  const done = view.show(page);
  if (!formSlot.contains(document.activeElement)) {
    moveFocus(focused, title);
  }
  if (!before) {
    scrollTo(0, 0);
  }
  await done;
}

/**
 * A form that is in use is not built again, which would lose keys that are typed meanwhile. For
 * another kind of index it is, with the values that it has now.
 *
 * @param {View} view
 * @param {Page} page
 * @param {Page | undefined} inUse The page whose form is in use.
 */
function showForm(view, page, inUse) {
  const { alphabet, layout } = page.target;
  if (inUse?.target.alphabet === alphabet && inUse.target.layout === layout) {
    page.form = inUse.form;
  } else {
    page.form = view.form?.({ ...page, params: inUse?.form?.draft() ?? page.params });
    fill(formSlot, page.form?.element);
  }
}

/**
 * Gives the focus to the twin of the control that had it.
 *
 * @param {string | undefined} id
 * @param {HTMLElement} title
 */
function moveFocus(id, title) {
  const next = (id && document.getElementById(id)) || formSlot.querySelector(".first") || title;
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
fill(/** @type {HTMLElement} */ (document.querySelector("main")), head, version, formSlot, results);
offerToForget(/** @type {HTMLElement} */ (document.getElementById("forget")));
onRoute(render);
await render(false);
