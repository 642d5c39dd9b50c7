/** What is known of the chosen node, and where to go from it. */
import { h } from "../lib/dom.js";
import { counted, number } from "../lib/format.js";
import { received } from "../lib/symbols.js";
import { facts } from "../ui/lists.js";
import { excerpt, name, placeHref } from "../ui/text.js";

/** @import { TreeNode } from "../lib/messages.js" */
/** @import { Target } from "../lib/target.js" */
/** @import { Item } from "./model.js" */

/**
 * @param {Target} target
 * @param {Item} item
 * @param {Record<"follow" | "search" | "up" | "restart", () => void>} actions
 */
export function panel(target, { node, link, parent, folded }, actions) {
  if (folded) {
    return [
      h("h2", {}, "Ends of documents"),
      facts("stacked", [
        ["String", string(node)],
        ["Documents that end with it", number(node.count)],
      ]),
    ];
  }
  /** @type {(text: string, onclick: () => void) => HTMLElement} */
  const button = (text, onclick) => h("button", { type: "button", onclick }, text);
  const { document } = node;
  const place =
    document &&
    h("a", { href: placeHref(target, document.name, node.start, node.depth) }, [
      name(document.name),
      ` at ${number(node.start)}`,
    ]);
  const root = node.depth === 0;
  return [
    h("h2", {}, root ? "Root" : node.leaf ? "Leaf" : "Inner node"),
    facts("stacked", [
      ["String", !root && string(node)],
      ["Depth", counted(node.depth, target.unit)],
      ["Leaves", number(node.count)],
      [node.leaf ? "Starts in" : "One occurrence", place],
      [
        "Suffix link",
        target.linked ? link && string(link) : `The layout ${target.layout} has none.`,
      ],
    ]),
    h(
      "div",
      { class: "actions" },
      link && button("Follow the suffix link", actions.follow),
      !root && !node.leaf && button("Find its occurrences", actions.search),
      parent && !node.leaf && button("Start the tree here", actions.restart),
      !parent && !root && button("Show its parent", actions.up),
    ),
  ];
}

/** @param {TreeNode} node */
function string(node) {
  const content = received(node.string);
  return node.depth === 0
    ? "the root"
    : h("code", { class: "text string" }, excerpt(content, content.length, node.depth));
}
