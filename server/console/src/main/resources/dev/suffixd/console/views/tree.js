/** The suffix tree, as a picture that grows. */
import { add, h } from "../lib/dom.js";
import { examplePattern } from "../lib/examples.js";
import { parse, sent } from "../lib/symbols.js";
import { Explorer } from "../tree/explorer.js";
import { Tree } from "../tree/model.js";
import { hexBox, patternInput, queryForm, submit, submitButton } from "../ui/fields.js";
import { filterFields, filterOf } from "../ui/filter.js";
import { attempt, notice, offer, wrongLayout } from "../ui/states.js";

/** @import { Page, View } from "../lib/page.js" */

/** @type {View} */
export const treeView = {
  title: "Suffix tree",
  lede: "Each path spells a string of the index, and forks where it goes on in different ways.",
  picks: true,
  prefers: (target) => target.layout !== "sparse",
  async show(page) {
    const { params, target } = page;
    const hint = target.alphabet === "tokens" ? "token ids such as 12,7,99" : "a string";
    const ask = h(
      "div",
      { class: "ask" },
      patternInput(page, "Start at", `Start at the root, or type ${hint}`),
      submitButton("Show"),
    );
    const options = h("div", { class: "options" }, hexBox(page));
    const status = h("div");
    add(
      page.root,
      queryForm(page, Boolean(params.q), [ask, options, filterFields(params)]),
      status,
    );
    if (target.layout === "sparse") {
      add(page.root, wrongLayout(target, "show a tree", "balanced, small, fast or words"));
      return;
    }
    await attempt(status, page.signal, "Fetching the tree", (signal) => explore(page, signal));
    if (!params.q && !params.node) {
      await offer(
        options,
        examplePattern(target, target.alphabet === "dna" ? 6 : 1, page.signal),
        ({ text }) => ["Try ", h("code", {}, text)],
        ({ text, hex }) => submit(page, { q: text, hex }),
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
  const pattern = params.q ? sent(parse(params.q, target, params.hex)) : undefined;
  const tree = new Tree(target, filterOf(params));
  const top = await tree.top(params.node ? { handle: params.node } : { pattern }, signal);
  if (!top) {
    const advice = "Try a shorter one, or none for the root.";
    add(page.root, notice(`No suffix in ${target.pinned} starts with this string`, advice));
  } else if (top.node.count === "0") {
    add(page.root, notice("This tree is empty", "The version has no text that passes the filter."));
  } else {
    const explorer = new Explorer(page, tree, top);
    await explorer.restore(signal);
    add(page.root, explorer.element);
    explorer.reveal(params.at !== undefined);
  }
}
