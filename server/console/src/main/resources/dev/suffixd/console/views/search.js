/** Every occurrence of a pattern, a page at a time. */
import { call, stream } from "../lib/api.js";
import { add, fill, h } from "../lib/dom.js";
import { examplePattern } from "../lib/examples.js";
import { counted, number } from "../lib/format.js";
import { go, markedPlace, whole } from "../lib/route.js";
import { sent } from "../lib/symbols.js";
import { emptyIndex, nothingSearched } from "../ui/empty.js";
import * as fields from "../ui/fields.js";
import { filterFields, filterOf, isFiltered } from "../ui/filter.js";
import { showGroups } from "../ui/groups.js";
import { HitList } from "../ui/hits.js";
import { groupByField, keyPicker, offerKeys } from "../ui/keys.js";
import { hasPattern, patternField, patternOf } from "../ui/pattern.js";
import { attempt, notice, offer } from "../ui/states.js";

/** @import { Page, View } from "../lib/page.js" */

const PAGE = 50;
const SAMPLES = ["10", "100", "1000"];

/** @type {[string, string][]} */
const ORDERS = [
  ["", "Oldest first"],
  ["newest", "Newest first"],
];

/** @type {Record<string, {hint: string, options: string[], context: number, example: number}>} */
const ALPHABETS = {
  dna: { hint: "Bases, such as GATTACA", options: ["regex", "iupac"], context: 36, example: 8 },
  protein: { hint: "Residues, such as MKTAY", options: ["regex"], context: 36, example: 4 },
  tokens: { hint: "Token ids, such as 12,7,99", options: [], context: 6, example: 2 },
};
const TEXT = {
  hint: "Any text",
  options: ["i", "w", "regex", "multiline"],
  context: 120,
  example: 4,
};

/** @type {Record<string, string>} */
const OPTIONS = {
  i: "Ignore case",
  w: "Whole word",
  regex: "Regular expression",
  multiline: "Across lines",
  iupac: "IUPAC codes",
};

/** @type {View} */
export const searchView = {
  title: "Search",
  lede: "Every occurrence of any string, counted exactly.",
  picks: true,
  form,
  show,
};

/** @param {Page} page */
async function show(page) {
  const { params } = page;
  void offerKeys(page);
  if (hasPattern(page)) {
    const grouping = () => {
      const { patterns, ...rest } = requestOf(page);
      return { ...rest, any_of: patterns };
    };
    await Promise.all([params.by && showGroups(page, grouping), results(page)]);
  } else {
    await (params.by ? showGroups(page, () => ({ filter: filterOf(params) })) : invite(page));
  }
}

/** @param {Page} page */
function traits(page) {
  return ALPHABETS[page.target.alphabet] ?? TEXT;
}

/** @param {Page} page */
function form(page) {
  const { params, target } = page;
  /** @type {(counts: string[], text: (count: string) => string) => [string, string][]} */
  const choices = (counts, text) => [
    ["", "None"],
    ...counts.map((count) => /** @type {[string, string]} */ ([count, text(count)])),
  ];
  const mismatches = choices(["1", "2", "3"], (count) => `Up to ${count}`);
  const lines = choices(["1", "2", "5"], (count) => counted(count, "line"));
  const size = String(sampleOf(page)?.size ?? "");
  const samples = choices([...new Set([...SAMPLES, size])].filter(Boolean), (count) =>
    counted(count, "hit"),
  );
  return fields.queryForm(page, [
    patternField(page, { label: "Pattern", hint: traits(page).hint, action: "Search" }),
    h(
      "div",
      { class: "options" },
      traits(page).options.map((key) => fields.checkbox(page, key, OPTIONS[key] ?? key)),
      fields.hexBox(page),
      fields.select("mismatches", "Mismatches", mismatches, params.mismatches),
      fields.strandSelect(page),
      target.alphabet === "bytes" && fields.select("context", "Context", lines, params.context),
    ),
    h(
      "div",
      { class: "options" },
      fields.select("order", "Order", ORDERS, params.order),
      fields.select("sample", "Random sample", samples, size),
      groupByField(params),
    ),
    filterFields(params, keyPicker()),
    target.layout === "words" &&
      h(
        "p",
        { class: "muted small" },
        "The layout words finds only what starts where a word does.",
      ),
  ]);
}

/** @param {Page} page */
async function invite(page) {
  const empty = notice(
    `Search ${page.target.name}`,
    "Type a pattern and press Enter. Each hit is shown in its context, and leads to its document.",
  );
  add(page.root, emptyIndex(page) ?? empty);
  await offer(
    empty,
    examplePattern(page.target, traits(page).example, page.signal),
    (text) => ["Try ", h("code", {}, text)],
    (q) => fields.tryExample(page, { q }),
  );
}

/**
 * Returns what Count, Locate and ListGroups have in common.
 *
 * @param {Page} page
 */
function requestOf(page) {
  const { params, target } = page;
  /** @param {string} key */
  const on = (key) => traits(page).options.includes(key) && Boolean(params[key]);
  return {
    index: target.pinned,
    patterns: [sent(patternOf(page, on("regex")))],
    filter: filterOf(params),
    strand: fields.strandOf(page),
    options: {
      ignore_case: on("i"),
      whole_word: on("w"),
      regex: on("regex"),
      multiline: on("multiline"),
      iupac: on("iupac"),
      mismatches: whole(params.mismatches, 0),
    },
  };
}

/** @param {Page} page */
function sampleOf({ params }) {
  const size = whole(params.sample, 0);
  return size > 0 ? { size, seed: whole(params.seed, 0) } : undefined;
}

/** @param {Page} page */
async function results(page) {
  const { params, target } = page;
  const text = target.alphabet === "bytes";
  const lines = whole(params.context, 0);
  const context = text
    ? { lines, symbols: traits(page).context * (1 + 2 * lines) }
    : { symbols: traits(page).context };

  const hits = new HitList(target, () => ({
    content: patternOf(page, false),
    sequence: target.sequence,
    dna: target.alphabet === "dna",
    iupac: requestOf(page).options.iupac,
  }));
  const total = h("h2", { class: "total", role: "status" });
  const [counting, loading] = [h("div"), h("div")];
  const shown = h("span", { class: "muted" });
  const button = h("button", { type: "button" }, "Show more");
  const footer = h("div", { class: "more", hidden: true }, shown, button);
  const sample = sampleOf(page);
  const drawn = h("span", { class: "muted" });
  const onclick = () => go(page.view, { ...params, seed: String((sample?.seed ?? 0) + 1) });
  const redraw = sample && h("button", { type: "button", id: "redraw", onclick }, "Draw again");
  add(
    page.root,
    h("div", { class: "heading" }, total, drawn, redraw, counting),
    hits.element,
    footer,
    loading,
  );

  let cursor = "";
  let complete = false;
  let busy = false;
  /** @type {Promise<void> | undefined} */
  let totalled;

  /** @param {number | string} count */
  const showTotal = (count) =>
    fill(total, counted(count, "hit"), h("span", { class: "muted" }, ` in ${target.pinned}`));
  // Apart from Locate, since with options a total takes as long as finding every hit.
  const count = () =>
    attempt(counting, page.signal, "Counting", async (signal) => {
      showTotal((await call("Search/Count", requestOf(page), signal)).counts[0] ?? 0);
    });

  /** @param {number} limit */
  const load = async (limit) => {
    busy = true;
    await attempt(loading, page.signal, "Searching", async (signal, onProgress) => {
      const request = {
        ...requestOf(page),
        order: params.order === "newest" ? "ORDER_NEWEST" : "ORDER_DOCUMENT",
        sample,
        lines: text,
        metadata: page.target.sequence,
        context,
        limit,
      };
      for await (const message of stream("Search/Locate", [{ ...request, cursor }], signal)) {
        if (message.progress) {
          onProgress(Number(message.progress.done) / Number(message.progress.total));
        }
        if (sample && Number(message.totals[0]) > 0) {
          const [all = 0] = message.totals;
          showTotal(all);
          drawn.textContent =
            Number(all) > sample.size
              ? `A random sample of ${number(sample.size)}`
              : "The sample has them all";
        }
        hits.add(message);
        cursor = message.cursor || cursor;
        complete = message.summary?.stop_reason === "STOP_REASON_COMPLETE";
      }
      if (complete && hits.length === 0) {
        redraw?.remove();
        add(page.root, (await nothingSearched(page, signal)) ?? noHits(page));
        return;
      }
      // A sample's total comes with its hits.
      if (!sample && !complete) {
        totalled ??= count();
      } else if (!sample && !totalled) {
        showTotal(hits.length);
      }
      const end = sample ? "That is the whole sample." : "That is all.";
      shown.textContent = complete ? end : `The first ${counted(hits.length, "hit")}`;
      footer.hidden = false;
      button.hidden = complete;
      // After a failure this stays set, so that only Try again goes on.
      busy = false;
      watch();
    });
  };
  const more = async () => {
    if (!busy && !complete) {
      const [first, focused] = [hits.length, document.activeElement === button];
      await load(PAGE);
      if (focused) {
        hits.focus(first);
      }
    }
  };
  const observer = new IntersectionObserver(
    (entries) => entries.at(-1)?.isIntersecting && void more(),
    { rootMargin: "400px" },
  );
  // Observing anew reports the footer again, should a page be too short to push it out of sight.
  const watch = () => {
    observer.disconnect();
    observer.observe(footer);
  };
  page.signal.addEventListener("abort", () => observer.disconnect());
  button.addEventListener("click", more);

  const place = markedPlace();
  await load((place ?? 0) + PAGE);
  if (place !== undefined && !page.isEdited()) {
    hits.focus(place);
  }
  await totalled;
}

/** @param {Page} page */
function likelyCause({ params, target }) {
  const text = params.regex || params.hex ? "" : (params.q ?? "");
  if (target.alphabet === "dna" && /[EFJLOPQZ]/i.test(text)) {
    return "The pattern has letters that are no bases, and this index holds DNA.";
  }
  if (target.alphabet === "dna" && !params.iupac && /[RYSWKMBDHVN]/i.test(text)) {
    return "The pattern has codes such as R or N. Tick “IUPAC codes” to let them stand for bases.";
  }
  if (target.alphabet !== "tokens" && /\.[*+]|\\[bdsw.]|\w\|\w|\[\w-\w|^\^\S|\S\$$/.test(text)) {
    return "The pattern was taken as plain text. Tick “Regular expression” if it is one.";
  }
  if (target.alphabet === "bytes" && text !== text.trim()) {
    return "The pattern starts or ends with a space, which must be in the text too.";
  }
  if (target.alphabet === "dna" && params.strand) {
    return `Only the ${params.strand} strand was searched.`;
  }
  return target.layout === "words" && "The layout words finds only what starts where a word does.";
}

/** @param {Page} page */
function noHits(page) {
  const { params, target } = page;
  const advice = [
    "Try a shorter pattern",
    target.alphabet === "bytes" && !params.i && "ignoring case",
    !params.mismatches && !params.regex && "allowing mismatches",
    isFiltered(params) && "a wider filter",
  ];
  return notice(
    `No hits in ${target.pinned}`,
    likelyCause(page) || `${advice.filter(Boolean).join(", or ")}.`,
  );
}
