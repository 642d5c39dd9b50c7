/** The suffix tree, as a picture that grows. */
import { add, h } from "../lib/dom.js";
import { examplePattern } from "../lib/examples.js";
import { sent } from "../lib/symbols.js";
import { Explorer } from "../tree/explorer.js";
import { Tree } from "../tree/model.js";
import { nothingSearched } from "../ui/empty.js";
import { hexBox, queryForm, tryExample } from "../ui/fields.js";
import { filterFields, filterOf } from "../ui/filter.js";
import { hasPattern, patternField, patternOf } from "../ui/pattern.js";
import { attempt, notice, offer, wrongLayout } from "../ui/states.js";

/** @import { Page, View } from "../lib/page.js" */

/** @type {View} */
export const treeView = {
  title: "Suffix tree",
  lede: "Each path spells a string of the index, and forks where it goes on in different ways.",
  picks: true,
  prefers: (target) => target.layout !== "sparse",
  form(page) {
    const what = page.target.alphabet === "tokens" ? "token ids such as 12,7,99" : "a string";
    const hint = `Start at the root, or type ${what}`;
    return queryForm(page, [
      patternField(page, { label: "Start at", hint, action: "Show" }),
      h("div", { class: "options" }, hexBox(page)),
      filterFields(page.params),
    ]);
  },
  async show(page) {
    const { params, target } = page;
    const [status, example] = [h("div"), h("div")];
    add(page.root, status);
    if (target.layout === "sparse") {
      add(page.root, wrongLayout(target, "show a tree", "balanced, small, fast or words"));
      return;
    }
    await attempt(status, page.signal, "Fetching the tree", (signal) => explore(page, signal));
    if (!hasPattern(page) && !params.node) {
      add(page.root, example);
      await offer(
        example,
        examplePattern(target, target.alphabet === "dna" ? 6 : 1, page.signal),
        (text) => ["Try ", h("code", {}, text)],
        (q) => tryExample(page, { q }),
      );
    }
  },
};

/**
 * @param {Page} page
 * @param {AbortSignal} signal
 */
async function explore(page, signal) {
  const { params, target } = page;
  const pattern = hasPattern(page) ? sent(patternOf(page, false)) : undefined;
  const tree = new Tree(target, filterOf(params));
  const top = await tree.start(params.node ? { handle: params.node } : { pattern }, signal);
  if (top && top.node.count !== "0") {
    const explorer = new Explorer(page, tree);
    await explorer.restore(signal);
    add(page.root, explorer.element);
    explorer.reveal(params.at !== undefined && !page.isEdited());
    return;
  }
  const strand = target.alphabet === "dna" ? " The tree has only the forward strand." : "";
  const absent = notice(
    `No suffix in ${target.pinned} starts with this string`,
    `Try a shorter one, or none for the root.${strand}`,
  );
  const empty = notice("This tree is empty", "The documents that pass the filter have no text.");
  add(page.root, (await nothingSearched(page, signal)) ?? (top ? empty : absent));
}
