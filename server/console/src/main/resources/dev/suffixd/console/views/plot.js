/** Maximal matches between some sequences and the index, as a dot plot. */
import { add, h } from "../lib/dom.js";
import { exampleQuery } from "../lib/examples.js";
import { counted, number } from "../lib/format.js";
import { hasInput, inputOf } from "../lib/queries.js";
import { lengthOf, longestMatches, MOST_KEPT, MOST_SEEN } from "../plot/longest.js";
import { Plot } from "../plot/plot.js";
import { emptyIndex, nothingSearched } from "../ui/empty.js";
import { select, tryExample } from "../ui/fields.js";
import { beginOf, pasteForm } from "../ui/paste.js";
import { inBrowserWords, inputNotes } from "../ui/reading.js";
import { attempt, notice, offer, wrongLayout } from "../ui/states.js";
import { name } from "../ui/text.js";

/** @import { Page, View } from "../lib/page.js" */
/** @import { Query } from "../lib/queries.js" */
/** @import { Strand } from "../plot/longest.js" */

/** @type {[string, string][]} */
const KINDS = [
  ["", "All (MEM)"],
  ["mum-reference", "Unique in the index"],
  ["mum", "Unique in both (MUM)"],
];

/** @type {Record<string, string>} */
const UNIQUE = { mum: "MATCH_KIND_MUM", "mum-reference": "MATCH_KIND_MUM_REFERENCE" };

const UNIQUE_IN_ALL =
  "Unique means in all searched documents together, so what two of them share shows as a gap. To compare with one genome, choose it under Filter documents.";

/** @type {View} */
export const plotView = {
  title: "Dot plot",
  lede: "Where a sequence matches the index. Each exact match is a diagonal.",
  picks: true,
  prefers: (target) => target.linked && target.sequence,
  form: (page) => pasteForm(page, "Plot", select("kind", "Matches", KINDS, page.params.kind)),
  async show(page) {
    const { target } = page;
    const status = h("div");
    add(page.root, status);
    if (!target.linked) {
      add(page.root, wrongLayout(target, "match a sequence", "balanced, small or fast"));
    } else if (hasInput(page)) {
      await attempt(status, page.signal, "Matching", (signal, onProgress) =>
        results(page, signal, onProgress),
      );
    } else {
      const empty = notice(
        `Compare ${target.sequence ? "a sequence" : "a text"} with ${target.name}`,
        "A part that moved shows as a shifted diagonal, a repeat as parallel ones, and an inversion of DNA as one that falls.",
      );
      add(page.root, emptyIndex(page) ?? empty);
      await offer(
        empty,
        exampleQuery(target, target.sequence ? 6000 : 900, page.signal),
        () => "Try a rearranged part of this index",
        (text) => tryExample(page, { text }),
      );
    }
  },
};

/**
 * @param {Page} page
 * @param {AbortSignal} signal
 * @param {(share: number) => void} onProgress
 */
async function results(page, signal, onProgress) {
  const { params, target } = page;
  const nothing = await nothingSearched(page, signal);
  if (nothing) {
    add(page.root, nothing);
    return;
  }
  const input = await inputOf(page, signal).catch(inBrowserWords);
  const begin = { ...beginOf(page), kind: UNIQUE[params.kind ?? ""] ?? "MATCH_KIND_MEM" };
  const both = target.alphabet === "dna" ? ["forward", "reverse"] : [""];
  const names = begin.strand ? [params.strand ?? ""] : both;
  /** @param {Query[]} queries */
  const compare = async (queries) => {
    const strands = await longestMatches(begin, names, queries, signal, onProgress);
    const matches = strands.flatMap((strand) => strand.kept);
    const weight = matches.reduce((sum, found) => sum + lengthOf(found) ** 2, 0);
    return { queries, strands, matches, weight };
  };
  const given = await compare(input.queries);
  const other = input.crlf && (await compare([input.crlf]));
  const { queries, strands, matches } = other && other.weight > given.weight ? other : given;

  const least = counted(begin.min_length, target.unit);
  const short = queries.filter((query) => query.content.length < begin.min_length).length;
  const unchecked = `${queries.length > 1 ? `${counted(short, "record")} not` : "Not"} checked: shorter than the minimum length of ${least}.`;
  const notes = [
    short > 0 && h("p", { class: "warning" }, unchecked),
    params.kind &&
      page.details.index.version.documents !== "1" &&
      h("p", { class: "warning" }, UNIQUE_IN_ALL),
    ...inputNotes(page, input),
  ];
  if (matches.length === 0) {
    const advice = `Try a lower minimum length${params.kind ? ", or all matches" : ""}.`;
    const title =
      short === queries.length ? "Nothing was checked" : `No match of ${least} in ${target.pinned}`;
    add(page.root, notes, notice(title, advice));
    return;
  }
  const seen = strands.reduce((sum, strand) => sum + strand.seen, 0);
  const stopped = strands.some((strand) => strand.last);
  const total = `${stopped ? "At least " : ""}${counted(seen, "match", "matches")}`;
  add(
    page.root,
    h(
      "h2",
      { class: "total", role: "status" },
      total,
      h("span", { class: "muted" }, ` in ${target.pinned}`),
    ),
    strands.map((strand) => leftOut(page, queries, strand)),
    notes,
  );
  new Plot(page, queries, matches).appendTo(page.root);
}

/**
 * @param {Page} page
 * @param {Query[]} queries
 * @param {Strand} strand
 */
function leftOut({ target }, queries, { name: strand, kept, seen, last }) {
  const shortest = kept.at(-1);
  if (!shortest || seen === kept.length) {
    return undefined;
  }
  const later = last ? queries.length - queries.indexOf(last.query) - 1 : 0;
  return h(
    "p",
    { class: "warning" },
    `${strand ? `On the ${strand} strand the` : "The"} plot has the ${number(MOST_KEPT)} longest matches. `,
    `It leaves out ${number(seen - kept.length)} of up to ${counted(lengthOf(shortest), target.unit)}. `,
    last && [
      `Matching stopped after ${number(MOST_SEEN)}, so `,
      name(last.query.name),
      ` was not checked ${last.reverse ? "before" : "after"} ${number(last.reverse ? last.start : last.end)}`,
      later > 0 && `, nor ${counted(later, "later record")}`,
      ". ",
    ],
    "A higher minimum length gives fewer.",
  );
}
