/** A tree's picture and panel, worked by mouse and keys, with its state in the address. */
import { read } from "../lib/documents.js";
import { add, fill, h } from "../lib/dom.js";
import { amend, go, whole } from "../lib/route.js";
import { received } from "../lib/symbols.js";
import { filterParams } from "../ui/filter.js";
import { patternParams } from "../ui/pattern.js";
import { attempt } from "../ui/states.js";
import { childrenOf, PAGE, pathOf, visible } from "./model.js";
import { panel } from "./panel.js";
import { arrange, picture } from "./picture.js";

/** @import { TreeNode } from "../lib/messages.js" */
/** @import { Page } from "../lib/page.js" */
/** @import { Item, Tree } from "./model.js" */
/** @import { Spot } from "./picture.js" */

export class Explorer {
  #page;
  #tree;
  /** @type {{item: Item, more: boolean}} */
  #chosen;
  /** @type {Spot[]} */
  #spots = [];
  /** Work on the tree runs in the order in which it was asked for. */
  #queue = Promise.resolve();
  #waiting = 0;
  #pressed = Promise.resolve();
  #canvas = h("div", { class: "canvas" });
  #panel = h("aside", { class: "card panel", "aria-label": "The chosen node" });
  #status = h("div");

  /**
   * @param {Page} page
   * @param {Tree} tree
   */
  constructor(page, tree) {
    this.#page = page;
    this.#tree = tree;
    this.#chosen = { item: tree.top, more: false };
    this.#canvas.addEventListener("keydown", (event) => this.#press(event));
    this.#listenForClicks();
    const figure = h("div", { class: "card figure" }, this.#canvas, this.#status, legend(page));
    this.element = h("div", { class: "explorer" }, figure, this.#panel);
  }

  /**
   * Shows what the address has: `up` levels above the start, and `open` as `path:children` with
   * commas between. A path with no count is shown closed.
   *
   * @param {AbortSignal} signal
   */
  async restore(signal) {
    const tree = this.#tree;
    const { open = `top:${PAGE}`, at = "top", up } = this.#page.params;
    while (tree.raised < whole(up, 0) && (await tree.raise(signal)));
    for (const entry of open.split(",")) {
      const [path = "", children] = entry.split(":");
      const item = await tree.find(path, signal);
      if (item && children && !item.node.leaf) {
        await tree.fetch(item, whole(children, PAGE), signal);
        item.open = true;
      }
    }
    const item = visible(tree.top).find((item) => pathOf(item) === at) ?? tree.top;
    this.#chosen = { item, more: false };
    this.#draw();
  }

  /**
   * Scrolls to the chosen node.
   *
   * @param {boolean} focus
   */
  reveal(focus) {
    const element = this.#canvas.querySelector("[aria-selected=true]");
    if (element instanceof SVGElement) {
      const [box, frame] = [element.getBoundingClientRect(), this.#canvas.getBoundingClientRect()];
      // Room for the children too, where there is that much.
      const right = Math.min(box.right + 220 - frame.right, box.left - frame.left - 16);
      this.#canvas.scrollBy(
        Math.max(0, right) + Math.min(0, box.left - 16 - frame.left),
        Math.max(0, box.bottom + 48 - frame.bottom) + Math.min(0, box.top - 56 - frame.top),
      );
      if (focus) {
        element.focus({ preventScroll: true });
        element.scrollIntoView({ block: "nearest", inline: "nearest" });
      }
    }
  }

  /** The picture may be drawn anew while a button is down, and then a browser sends no click. */
  #listenForClicks() {
    /** @type {{spot: Spot, x: number, y: number} | undefined} */
    let down;
    const spotOf = (/** @type {Event} */ { target }) => {
      const element = target instanceof Element ? target.closest("[data-spot]") : null;
      return element ? this.#spots[Number(element.getAttribute("data-spot"))] : undefined;
    };
    this.#canvas.addEventListener("pointerdown", (event) => {
      const spot = event.button === 0 ? spotOf(event) : undefined;
      down = spot && { spot, x: event.clientX, y: event.clientY };
    });
    this.#canvas.addEventListener("pointerup", ({ clientX, clientY }) => {
      if (down && Math.hypot(clientX - down.x, clientY - down.y) < 10) {
        this.#activate(down.spot);
      }
      down = undefined;
    });
    // The node that was pressed may be gone, and the focus with it.
    this.#canvas.addEventListener("mousedown", (event) => spotOf(event) && event.preventDefault());
    // A screen reader clicks with no pointer.
    this.#canvas.addEventListener("click", (event) => {
      const spot = event.detail === 0 && spotOf(event);
      if (spot) {
        this.#activate(spot);
      }
    });
  }

  #draw() {
    const { item, more } = this.#chosen;
    this.#spots = arrange(this.#tree.top);
    const spot =
      this.#spots.find((spot) => spot.item === item && spot.more === more) ?? this.#spots[0];
    const follow = () => this.#follow(item);
    const { scrollLeft, scrollTop } = this.#canvas;
    fill(this.#canvas, spot && picture(this.#spots, spot, follow));
    this.#canvas.scrollTo(scrollLeft, scrollTop);
    fill(
      this.#panel,
      panel(this.#page.target, item, {
        follow,
        search: () => this.#search(item.node),
        restart: () => this.#startAt(item.node),
        up: () => this.#up(),
      }),
    );
  }

  /**
   * @param {Item} item
   * @param {boolean} more
   */
  #choose(item, more = false) {
    this.#chosen = { item, more };
    // The focus stays in the form if the reader went there while a call was under way.
    const typing = this.#waiting > 0 && document.activeElement?.closest("form");
    this.#draw();
    this.reveal(!typing);
    const entries = visible(this.#tree.top).flatMap((item) => {
      if (item.open) {
        return [`${pathOf(item)}:${item.children.length}`];
      }
      return item.parent?.later.includes(item) ? [pathOf(item)] : [];
    });
    const up = this.#tree.raised > 0 ? String(this.#tree.raised) : undefined;
    amend({ up, open: entries.join(",") || "none", at: pathOf(item) });
  }

  /** @param {Spot} spot */
  #activate({ item, more }) {
    if (more) {
      this.#enqueue("Fetching children", async (signal) => {
        const first = item.children.length;
        await this.#tree.fetch(item, first + 2 * PAGE, signal);
        this.#choose(item.children[first] ?? item);
      });
    } else if (item.node.leaf || childrenOf(item).length > 0) {
      // A first click on an open node only chooses it, so that it can be read without closing.
      item.open = !item.node.leaf && !(item.open && this.#chosen.item === item);
      this.#choose(item);
    } else {
      this.#choose(item);
      this.#enqueue("Fetching children", async (signal) => {
        await this.#tree.fetch(item, PAGE, signal);
        item.open = true;
        this.#choose(this.#chosen.item, this.#chosen.more);
      });
    }
  }

  /**
   * @param {string} doing
   * @param {(signal: AbortSignal) => Promise<void>} work
   */
  #enqueue(doing, work) {
    this.#waiting++;
    this.#queue = this.#queue.then(async () => {
      const slot = h("div");
      add(this.#status, slot);
      await attempt(slot, this.#page.signal, doing, work);
      if (!slot.hasChildNodes()) {
        slot.remove();
      }
      this.#waiting--;
    });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (!this.#keys()[event.key] || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    event.preventDefault();
    // A key means what it would once the keys before it have had their effect.
    this.#pressed = this.#pressed.then(async () => {
      await this.#queue;
      if (!this.#page.signal.aborted) {
        this.#keys()[event.key]?.();
      }
    });
  }

  /** @returns {Record<string, () => unknown>} */
  #keys() {
    const { item, more } = this.#chosen;
    const at = this.#spots.findIndex((spot) => spot.item === item && spot.more === more);
    const spot = this.#spots[at];
    /** @param {Spot | undefined} to */
    const move = (to) => to && this.#choose(to.item, to.more);
    const activate = () => spot && this.#activate(spot);
    const open = !more && item.open;
    return {
      ArrowDown: () => move(this.#spots[at + 1]),
      ArrowUp: () => move(this.#spots[at - 1]),
      ArrowRight: () => (open ? move(this.#spots[at + 1]) : activate()),
      ArrowLeft: () => (open ? activate() : this.#choose((!more && item.parent) || item)),
      Home: () => move(this.#spots[0]),
      End: () => move(this.#spots.at(-1)),
      Enter: activate,
      " ": activate,
      l: () => this.#follow(item),
      L: () => this.#follow(item),
    };
  }

  /** @param {Item} item */
  #follow({ link, linked }) {
    if (!link) {
      return;
    }
    this.#enqueue("Following the link", async (signal) => {
      const target = linked ?? (await this.#tree.reach(link, signal));
      if (!target) {
        this.#startAt(link);
        return;
      }
      for (let above = target.parent; above; above = above.parent) {
        above.open = true;
      }
      this.#choose(target);
    });
  }

  #up() {
    this.#enqueue("Fetching the parent", async (signal) => {
      await this.#tree.raise(signal);
      this.#choose(this.#tree.top);
    });
  }

  /** @param {TreeNode} node */
  #startAt(node) {
    const { params, target } = this.#page;
    const string = received(node.string);
    // A string outlives a version, but names only an inner node, and only if it is whole.
    const start =
      node.leaf || string.length < node.depth
        ? { version: target.version, node: node.handle }
        : patternParams(string);
    go("tree", { index: target.index, ...start, ...filterParams(params), at: "top" });
  }

  /** @param {TreeNode} node */
  #search({ document, start, depth }) {
    const { params, target } = this.#page;
    this.#enqueue("Reading its string", async (signal) => {
      const string = await read(target, document?.name ?? "", start, start + depth, signal);
      const strand = target.alphabet === "dna" ? "forward" : undefined;
      const pattern = patternParams(string);
      go("search", { index: target.index, ...pattern, strand, ...filterParams(params) });
    });
  }
}

/** @param {Page} page */
function legend({ target }) {
  /** @type {(style: string, text: string) => HTMLElement} */
  const entry = (style, text) => h("span", {}, h("span", { class: `key ${style}` }), text);
  return h(
    "div",
    { class: "legend" },
    entry("inner", "node, with its count of leaves"),
    entry("leaf", "leaf; $ ends its document"),
    target.linked && entry("link", "suffix link"),
    h(
      "span",
      {},
      h("kbd", {}, "↑ ↓"),
      " move ",
      h("kbd", {}, "→"),
      " open ",
      h("kbd", {}, "←"),
      " close ",
      target.linked && [h("kbd", {}, "L"), " follow the link"],
    ),
  );
}
