/** One query with its passages marked, beside a list of them. */
import { fill, h } from "../lib/dom.js";
import { counted, number } from "../lib/format.js";
import { go } from "../lib/route.js";
import { snap } from "../lib/symbols.js";
import { filterParams } from "../ui/filter.js";
import { strandBadge } from "../ui/hits.js";
import { focusIn, paged } from "../ui/lists.js";
import { patternParams } from "../ui/pattern.js";
import { excerpt, marked, name, placeHref } from "../ui/text.js";
import { MOST_LISTED } from "./model.js";

/** @import { Page } from "../lib/page.js" */
/** @import { Query } from "../lib/queries.js" */
/** @import { Passage } from "./model.js" */

const TEXT_PAGE = 50_000;
/** The default max-pattern-length. */
const LONGEST_PATTERN = 1 << 19;

/**
 * @param {Page} page
 * @param {Query} query
 * @param {{passages: Passage[], limited: boolean}} listing
 */
export function record(page, { content }, { passages, limited }) {
  const text = h("pre", { class: `text ${page.target.alphabet}` });
  const list = h("ol", { class: "passages", "aria-label": "Passages" });
  const rest = h("button", { type: "button" });
  /** @type {Map<Passage, HTMLElement>} */
  const marks = new Map();
  /** @type {Element[]} */
  let chosen = [];
  let shown = 0;

  const { footer, reveal } = paged(list, passages, (passage) => {
    const item = entry(page, passage);
    const choose = () => {
      chosen.forEach((element) => element.classList.remove("chosen"));
      chosen = [item, marks.get(passage) ?? item];
      chosen.forEach((element) => element.classList.add("chosen"));
    };
    item.addEventListener("focusin", choose);
    item.addEventListener("pointerenter", choose);
    return item;
  });
  const extend = () => {
    shown = snap(content, shown + TEXT_PAGE, "end");
    const mark = (/** @type {Passage} */ passage) => {
      const element = h("mark", { onclick: () => focusIn(reveal(passages.indexOf(passage))) });
      marks.set(passage, element);
      return element;
    };
    fill(text, marked(content.subarray(0, shown), passages, mark));
    rest.textContent = `Show more of the text (${counted(content.length - shown, page.target.unit)} left)`;
    rest.hidden = shown === content.length;
  };
  rest.addEventListener("click", extend);
  extend();

  const pasted = h("div", { class: "card pasted", tabindex: 0 }, text, rest);
  const count = h("p", { class: "muted" }, counted(passages.length, "passage"));
  const cut = `Only the first ${number(MOST_LISTED)} passages are marked and listed, so text with no mark may be in the index too. The share counts all. A higher minimum length gives fewer.`;
  return {
    elements: [
      limited && h("p", { class: "warning" }, cut),
      h("section", { class: "beside" }, pasted, h("div", { class: "view" }, count, list, footer)),
    ],
    /** Scrolls the text to its first mark, once it is on the page. */
    scrollToMark() {
      pasted.scrollTop = (text.querySelector("mark")?.offsetTop ?? 0) - pasted.clientHeight / 3;
    },
  };
}

/**
 * @param {Page} page
 * @param {Passage} passage
 */
function entry({ params, target }, { start, end, kept, found }) {
  const content = found.query.content.subarray(found.start, found.end);
  const search = () => {
    const strand = target.alphabet !== "dna" ? undefined : found.reverse ? "reverse" : "forward";
    const pattern = patternParams(content);
    go("search", { index: target.index, ...pattern, strand, ...filterParams(params) });
  };
  const places = found.occurrences.map(({ document, start }) => {
    const at = start + kept.start;
    const href = placeHref(target, document.name, at, kept.end - kept.start);
    const position = h("span", { class: "muted" }, ` at ${number(at)}`);
    return h("li", {}, h("a", { href }, name(document.name)), position);
  });
  const amounts = `${counted(end - start, target.unit)} · ${counted(found.count, "occurrence")}`;
  return h(
    "li",
    { class: "passage card" },
    h(
      "div",
      { class: "heading" },
      h("strong", {}, `${number(start)} to ${number(end)}`),
      h("span", { class: "muted" }, amounts),
      target.alphabet === "dna" && strandBadge(found.reverse),
    ),
    h(
      "code",
      { class: `text ${target.alphabet}` },
      excerpt(content.subarray(kept.start, kept.end), target.alphabet === "tokens" ? 20 : 110),
    ),
    h("ul", { class: "places" }, places),
    found.count > places.length &&
      content.length <= LONGEST_PATTERN &&
      h("button", { type: "button", onclick: search }, `See all ${number(found.count)}`),
  );
}
