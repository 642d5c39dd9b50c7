/** Maximal matches between some sequences and the index, as a dot plot. */
import { add, h } from "../lib/dom.js";
import { exampleQuery } from "../lib/examples.js";
import { counted, number } from "../lib/format.js";
import { match } from "../lib/match.js";
import { queriesOf } from "../lib/queries.js";
import { Plot } from "../plot/plot.js";
import { select, submit } from "../ui/fields.js";
import { beginOf, pasteForm } from "../ui/paste.js";
import { attempt, notice, offer, wrongLayout } from "../ui/states.js";

/** @import { Page, View } from "../lib/page.js" */

const LIMIT = 50_000;

/** @type {[string, string][]} */
const KINDS = [
  ["", "All (MEM)"],
  ["mum-reference", "Unique in the index"],
  ["mum", "Unique in both (MUM)"],
];

/** @type {Record<string, string>} */
const UNIQUE = { mum: "MATCH_KIND_MUM", "mum-reference": "MATCH_KIND_MUM_REFERENCE" };

/** @type {View} */
export const plotView = {
  title: "Dot plot",
  lede: "Where a sequence matches the index. Each exact match is a diagonal.",
  picks: true,
  prefers: (target) => target.linked && target.sequence,
  async show(page) {
    const { params, target } = page;
    const status = h("div");
    add(page.root, pasteForm(page, "Plot", select("kind", "Matches", KINDS, params.kind)), status);
    if (!target.linked) {
      add(page.root, wrongLayout(target, "match a sequence", "balanced, small or fast"));
    } else if (params.text) {
      await attempt(status, page.signal, "Matching", (signal, onProgress) =>
        results(page, signal, onProgress),
      );
    } else {
      const empty = notice(
        `Compare ${target.sequence ? "a sequence" : "a text"} with ${target.name}`,
        "A part that moved shows as a shifted diagonal, a repeat as parallel ones, and an inversion of DNA as one that falls.",
      );
      add(page.root, empty);
      await offer(
        empty,
        exampleQuery(target, target.sequence ? 6000 : 900, page.signal),
        () => "Try a rearranged part of this index",
        (example) => submit(page, { hex: undefined, ...example }),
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
  const queries = queriesOf(params.text ?? "", target, params.hex);
  const begin = { ...beginOf(page), kind: UNIQUE[params.kind ?? ""] ?? "MATCH_KIND_MEM" };
  const { matches, limited } = await match(begin, queries, LIMIT, signal, onProgress);
  if (matches.length === 0) {
    const title = `No match of ${counted(begin.min_length, target.unit)} in ${target.pinned}`;
    const advice = `Try a lower minimum length${params.kind ? ", or all matches" : ""}.`;
    add(page.root, notice(title, advice));
    return;
  }
  const total = `${limited ? "The first " : ""}${counted(matches.length, "match", "matches")}`;
  add(
    page.root,
    h(
      "h2",
      { class: "total", role: "status" },
      total,
      h("span", { class: "muted" }, ` in ${target.pinned}`),
    ),
    limited &&
      h(
        "p",
        { class: "warning" },
        `Matching stopped after ${number(LIMIT)}, so the plot is incomplete. Raise the minimum length, ask for unique matches, or use the command suffixd match.`,
      ),
  );
  new Plot(page, queries, matches).appendTo(page.root);
}
