/** Draws a tree from left to right. A node is level with its first child, so opening it moves nothing above. */
import { svg } from "../lib/dom.js";
import { compact, counted, number } from "../lib/format.js";
import { received } from "../lib/symbols.js";
import { label } from "../ui/text.js";
import { childrenOf, pathOf } from "./model.js";

/** @import { TreeNode } from "../lib/messages.js" */
/** @import { Item } from "./model.js" */

/**
 * A node, or with `more` the button after its children that fetches the next ones.
 *
 * @typedef {{item: Item, more: boolean, level: number, x: number, y: number}} Spot
 */

const COLUMN = 196;
const ROW = 36;
const TOP = 84;
/** Half the width of a node. */
const HALF = 25;
const FORK = 14;
const LABEL_COLUMNS = 14;

/**
 * Returns the places of what is shown, in pre-order.
 *
 * @param {Item} top
 */
export function arrange(top) {
  /** @type {Spot[]} */
  const spots = [];
  const left = top.node.depth === 0 ? HALF + 20 : COLUMN - HALF - FORK;
  let row = 0;
  /** @type {(item: Item, level: number, more: boolean) => void} */
  const place = (item, level, more) => {
    spots.push({ item, more, level, x: left + level * COLUMN, y: TOP + row * ROW });
    if (more || !item.open || childrenOf(item).length === 0) {
      row++;
      return;
    }
    item.children.forEach((child) => place(child, level + 1, false));
    if (item.more) {
      place(item, level + 1, true);
    }
    item.later.forEach((child) => place(child, level + 1, false));
  };
  place(top, 0, false);
  return spots;
}

/**
 * @param {Spot[]} spots
 * @param {Spot} chosen
 * @param {() => void} follow
 */
export function picture(spots, chosen, follow) {
  const nodes = new Map(spots.filter((spot) => !spot.more).map((spot) => [spot.item, spot]));
  const edges = spots.map((spot) => {
    const parent = spot.more ? spot.item : spot.item.parent;
    return edge(parent && nodes.get(parent), spot);
  });
  const links = [...nodes.values()].map((spot) => {
    const end = spot.item.linked && nodes.get(spot.item.linked);
    return end && (spot === chosen || !spot.item.node.leaf) && link(spot, end, spot === chosen);
  });
  const { link: away, linked } = chosen.item;
  const outside = !chosen.more && away && !(linked && nodes.has(linked));
  const items = spots.map((spot, at) =>
    svg(
      "g",
      {
        class: spot.more ? "node rest" : spot.item.node.leaf ? "node leaf" : "node inner",
        transform: `translate(${spot.x} ${spot.y})`,
        role: "treeitem",
        tabindex: spot === chosen ? 0 : -1,
        "aria-level": spot.level + 1,
        "aria-selected": String(spot === chosen),
        "aria-expanded": !spot.more && !spot.item.node.leaf && String(spot.item.open),
        "aria-label": spot.more ? "More children" : describe(spot.item),
        "data-spot": at,
      },
      spot.more ? rest() : node(spot.item),
    ),
  );
  return svg(
    "svg",
    {
      width: spots.reduce((most, spot) => Math.max(most, spot.x), 0) + 230,
      height: spots.reduce((most, spot) => Math.max(most, spot.y), 0) + ROW,
      role: "tree",
      "aria-label": "Suffix tree",
    },
    svg("defs", {}, arrow("arrow"), arrow("arrow-chosen")),
    svg("g", { "aria-hidden": "true" }, edges, links),
    items,
    outside && ghost(chosen, away, follow),
  );
}

/**
 * Returns the start of a node's string.
 *
 * @param {TreeNode} node
 * @param {number} columns
 */
function title(node, columns) {
  const string = received(node.string);
  return node.depth === 0 ? "root" : label(string, columns, string.length < node.depth);
}

/** @param {Item} item */
function describe({ node, folded }) {
  if (folded) {
    return `${number(node.count)} documents end here`;
  }
  return node.leaf
    ? `${title(node, 60)}, leaf of ${node.document?.name} at ${number(node.start)}`
    : `${title(node, 60)}, ${counted(node.count, "leaf", "leaves")}`;
}

/** @param {string} text */
function spaced(text) {
  return text.replaceAll(" ", "␣");
}

/** @param {Item} item */
function node({ node, edge, parent, folded }) {
  const length = node.depth - (parent?.node.depth ?? 0);
  const text = spaced(label(edge, LABEL_COLUMNS - (node.leaf ? 1 : 0), edge.length < length));
  const start = HALF + FORK + 10 - COLUMN;
  const parts = [
    node.depth > 0 && svg("rect", { class: "reach", x: start, y: -20, width: -start, height: 30 }),
    svg(
      "text",
      { class: "edge-label", x: start, y: -6 },
      text,
      (node.leaf || folded) && svg("tspan", { class: "terminator" }, folded ? "$ (ends)" : "$"),
    ),
  ];
  if (node.leaf) {
    const name = node.document?.name ?? "";
    const place = `${label(name.slice(name.lastIndexOf("/") + 1) || name, 20)} · ${number(node.start)}`;
    return [
      ...parts,
      svg("rect", { class: "shape", x: -HALF, y: -7, width: 14, height: 14, rx: 3 }),
      svg("text", { class: "origin", x: 22 - HALF, y: 4 }, place),
    ];
  }
  return [
    ...parts,
    node.depth === 0 && svg("text", { class: "origin middle", y: 28 }, "root"),
    svg("rect", { class: "shape", x: -HALF, y: -12, width: 2 * HALF, height: 24, rx: 12 }),
    svg("text", { class: "count middle", y: 4 }, compact(node.count)),
  ];
}

function rest() {
  const x = HALF + FORK + 10 - COLUMN;
  return [
    svg("rect", { class: "shape", x, y: -12, width: 72, height: 24, rx: 6 }),
    svg("text", { class: "middle", x: x + 36, y: 4 }, "more…"),
  ];
}

/**
 * @param {Spot | undefined} parent
 * @param {Spot} spot
 */
function edge(parent, spot) {
  if (!parent) {
    return spot.item.node.depth > 0 && svg("path", { class: "edge", d: `M0 ${spot.y}H${spot.x}` });
  }
  const fork = parent.x + HALF + FORK;
  const down = spot.y > parent.y ? `V${spot.y - 8}q0 8 8 8` : "";
  const end = spot.more ? fork + 10 : spot.x - HALF;
  return svg("path", { class: "edge", d: `M${parent.x} ${parent.y}H${fork}${down}H${end}` });
}

/**
 * @param {Spot} spot
 * @param {Spot} end
 * @param {boolean} chosen
 */
function link(spot, end, chosen) {
  const [from, to] = [centre(spot), centre(end)];
  const rise = Math.sign(end.y - spot.y) || -1;
  let d;
  if (end.level === spot.level && !spot.item.node.leaf) {
    // Round the nodes that lie between the two.
    const bulge = HALF + 22 + Math.min(40, Math.abs(end.y - spot.y) / 10);
    d = `M${from + 18} ${spot.y + 10 * rise}C${from + bulge} ${spot.y + 22 * rise} ${to + bulge} ${end.y - 24 * rise} ${to + 20} ${end.y - 12 * rise}`;
  } else if (end.y === spot.y) {
    d = `M${from} ${spot.y - 12}C${from} ${spot.y - 48} ${to} ${end.y - 48} ${to} ${end.y - 14}`;
  } else {
    const side = to < from ? 1 : -1;
    d = `M${from - 18 * side} ${spot.y + 9 * rise}C${from - 70 * side} ${spot.y + 22 * rise} ${to + 30 * side} ${end.y - 60 * rise} ${to + 8 * side} ${end.y - 14 * rise}`;
  }
  return linkPath(d, chosen, { "data-from": pathOf(spot.item), "data-to": pathOf(end.item) });
}

/**
 * Stands in for a link's target that is not in the picture.
 *
 * @param {Spot} spot
 * @param {TreeNode} target
 * @param {() => void} follow
 */
function ghost(spot, target, follow) {
  const text = spaced(title(target, 18));
  const width = 28 + 8 * text.length;
  const [x, y] = [centre(spot) + 44, spot.y === TOP ? TOP - 52 : spot.y - ROW / 2 - 12];
  const d = `M${centre(spot) + 4} ${spot.y - 10}Q${centre(spot) + 14} ${y} ${x - 2} ${y}`;
  return svg(
    "g",
    { class: "ghost", "aria-hidden": "true", onclick: follow },
    svg("title", {}, "Follow the suffix link"),
    linkPath(d, true, {}),
    svg("rect", { x, y: y - 12, width, height: 24, rx: 12 }),
    svg("text", { class: "middle", x: x + width / 2, y: y + 4 }, text),
  );
}

/** @param {Spot} spot */
function centre(spot) {
  return spot.item.node.leaf ? spot.x - HALF + 7 : spot.x;
}

/**
 * @param {string} d
 * @param {boolean} chosen
 * @param {Record<string, string>} ends
 */
function linkPath(d, chosen, ends) {
  const marker = chosen ? "url(#arrow-chosen)" : "url(#arrow)";
  return svg("path", { class: chosen ? "link chosen" : "link", d, "marker-end": marker, ...ends });
}

/** @param {string} id */
function arrow(id) {
  const size = { markerWidth: 8, markerHeight: 8, markerUnits: "userSpaceOnUse" };
  return svg(
    "marker",
    { id, viewBox: "0 0 8 8", refX: 6, refY: 4, orient: "auto", ...size },
    svg("path", { d: "M0 0L8 4L0 8z" }),
  );
}
