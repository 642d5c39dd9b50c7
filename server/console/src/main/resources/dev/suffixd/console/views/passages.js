/** Which passages of a text are in the index, and where. */
import { add, fill, h } from "../lib/dom.js";
import { exampleQuery } from "../lib/examples.js";
import { counted, number, percent } from "../lib/format.js";
import { match, symbolsOf } from "../lib/match.js";
import { queriesOf } from "../lib/queries.js";
import { go } from "../lib/route.js";
import { snap, typed } from "../lib/symbols.js";
import { submit } from "../ui/fields.js";
import { filterParams } from "../ui/filter.js";
import { strandBadge } from "../ui/hits.js";
import { focusIn, paged } from "../ui/lists.js";
import { beginOf, pasteForm } from "../ui/paste.js";
import { attempt, notice, offer, wrongLayout } from "../ui/states.js";
import { excerpt, marked, name, placeHref } from "../ui/text.js";

/** @import { Found } from "../lib/match.js" */
/** @import { Page, View } from "../lib/page.js" */
/** @import { Query } from "../lib/queries.js" */

const LIMIT = 10_000;
const OCCURRENCES = 5;
const TEXT_PAGE = 50_000;

/** @type {View} */
export const passagesView = {
  title: "Passages",
  lede: "Which parts of a text are in the index, and where.",
  picks: true,
  prefers: (target) => target.linked,
  async show(page) {
    const { params, target } = page;
    const status = h("div");
    add(page.root, pasteForm(page, "Find passages", undefined), status);
    if (!target.linked) {
      add(page.root, wrongLayout(target, "match a text", "balanced, small or fast"));
    } else if (params.text) {
      await attempt(status, page.signal, "Matching", async (signal, onProgress) => {
        const queries = queriesOf(params.text ?? "", target, params.hex);
        const begin = { ...beginOf(page), kind: "MATCH_KIND_SPANS", occurrences: OCCURRENCES };
        const { matches, limited } = await match(begin, queries, LIMIT, signal, onProgress);
        const least = counted(begin.min_length, target.unit);
        add(
          page.root,
          matches.length > 0
            ? results(page, queries, matches, limited)
            : notice(
                `No passage of ${least} is in ${target.pinned}`,
                "A lower minimum length finds shorter ones.",
              ),
        );
      });
    } else {
      const empty = notice(
        `Is it in ${target.name}?`,
        "Paste a text to check a quotation, trace copied code, or see whether a benchmark leaked.",
      );
      add(page.root, empty);
      await offer(
        empty,
        exampleQuery(target, target.alphabet === "tokens" ? 90 : 600, page.signal),
        () => "Try an example from this index",
        (example) => submit(page, { hex: undefined, ...example }),
      );
    }
  },
};

/**
 * @param {Page} page
 * @param {Query[]} queries
 * @param {Found[]} matches
 * @param {boolean} limited
 */
function results(page, queries, matches, limited) {
  const { target } = page;
  /** @type {Map<Query, Found[]>} */
  const byQuery = new Map(queries.map((query) => [query, []]));
  for (const found of [...matches].sort((a, b) => a.start - b.start || b.end - a.end)) {
    byQuery.get(found.query)?.push(found);
  }
  const total = symbolsOf(queries);
  const covered = [...byQuery.values()].reduce((sum, spans) => sum + coverage(spans), 0);
  const records = h("div", { class: "view" });
  const { footer } = paged(
    records,
    [...byQuery],
    ([query, spans]) => record(page, query, spans),
    10,
  );
  const detail = `${number(covered)} of ${counted(total, target.unit)}, in ${counted(matches.length, "passage")}`;
  return [
    h(
      "div",
      { class: "heading", role: "status" },
      h(
        "h2",
        { class: "total" },
        `${limited ? "At least " : ""}${percent(covered, total)} is in ${target.pinned}`,
      ),
      h("span", { class: "muted" }, detail),
    ),
    limited &&
      h(
        "p",
        { class: "warning" },
        `Matching stopped after ${number(LIMIT)} passages, and there are more. Raise the minimum length, or use the command suffixd match.`,
      ),
    records,
    footer,
  ];
}

/** @param {Found[]} spans By rising start. */
function coverage(spans) {
  let [covered, reached] = [0, 0];
  for (const { start, end } of spans) {
    covered += Math.max(0, end - Math.max(start, reached));
    reached = Math.max(reached, end);
  }
  return covered;
}

/**
 * Returns a query with its passages marked, beside a list of them.
 *
 * @param {Page} page
 * @param {Query} query
 * @param {Found[]} spans
 */
function record(page, query, spans) {
  const { content } = query;
  const text = h("pre", { class: `text ${page.target.alphabet}` });
  const list = h("ol", { class: "passages", "aria-label": "Passages" });
  const rest = h("button", { type: "button" });
  /** @type {Map<Found, HTMLElement>} */
  const marks = new Map();
  /** @type {Element[]} */
  let chosen = [];
  let shown = 0;

  const { footer, reveal } = paged(list, spans, (span) => {
    const item = passage(page, span);
    const choose = () => {
      chosen.forEach((element) => element.classList.remove("chosen"));
      chosen = [item, marks.get(span) ?? item];
      chosen.forEach((element) => element.classList.add("chosen"));
    };
    item.addEventListener("focusin", choose);
    item.addEventListener("pointerenter", choose);
    return item;
  });
  const extend = () => {
    shown = snap(content, shown + TEXT_PAGE, "end");
    const mark = (/** @type {Found} */ span) => {
      const element = h("mark", { onclick: () => focusIn(reveal(spans.indexOf(span))) });
      marks.set(span, element);
      return element;
    };
    fill(text, marked(content.subarray(0, shown), spans, mark));
    rest.textContent = `Show more of the text (${counted(content.length - shown, page.target.unit)} left)`;
    rest.hidden = shown === content.length;
  };
  rest.addEventListener("click", extend);
  extend();

  const title = h("h3", {}, page.target.sequence ? name(query.name) : "Your text");
  return h(
    "section",
    { class: "beside" },
    h("div", { class: "card pasted", tabindex: 0 }, title, text, rest),
    h("div", {}, spans.length === 0 && h("p", { class: "muted" }, "No passages."), list, footer),
  );
}

/**
 * @param {Page} page
 * @param {Found} span
 */
function passage({ params, target }, span) {
  const { content } = span.query;
  const length = span.end - span.start;
  const search = () => {
    const { text, hex } = typed(content.subarray(span.start, span.end), true);
    const strand = target.alphabet !== "dna" ? undefined : span.reverse ? "reverse" : "forward";
    go("search", { index: target.pinned, q: text, hex, strand, ...filterParams(params) });
  };
  const places = span.occurrences.map(({ document, start }) => {
    const link = h(
      "a",
      { href: placeHref(target, document.name, start, length) },
      name(document.name),
    );
    return h("li", {}, link, h("span", { class: "muted" }, ` at ${number(start)}`));
  });
  const whole = content.subarray(
    snap(content, span.start, "start"),
    snap(content, span.end, "end"),
  );
  return h(
    "li",
    { class: "passage card" },
    h(
      "div",
      { class: "heading" },
      h("strong", {}, `${number(span.start)} to ${number(span.end)}`),
      h(
        "span",
        { class: "muted" },
        `${counted(length, target.unit)} · ${counted(span.count, "occurrence")}`,
      ),
      target.alphabet === "dna" && strandBadge(span.reverse),
    ),
    h(
      "code",
      { class: `text ${target.alphabet}` },
      excerpt(whole, target.alphabet === "tokens" ? 20 : 110),
    ),
    h("ul", { class: "places" }, places),
    span.count > places.length &&
      h("button", { type: "button", onclick: search }, `See all ${number(span.count)}`),
  );
}
