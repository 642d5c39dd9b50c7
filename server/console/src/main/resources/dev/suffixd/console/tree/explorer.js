/** A tree's picture and panel, worked by mouse and keys, with its state in the address. */
import { read } from "../lib/documents.js";
import { fill, h } from "../lib/dom.js";
import { amend, go, whole } from "../lib/route.js";
import { received, typed } from "../lib/symbols.js";
import { filterParams } from "../ui/filter.js";
import { attempt } from "../ui/states.js";
import { PAGE, visible } from "./model.js";
import { panel } from "./panel.js";
import { arrange, picture } from "./picture.js";

/** @import { TreeNode } from "../lib/messages.js" */
/** @import { Page } from "../lib/page.js" */
/** @import { Item, Tree } from "./model.js" */
/** @import { Spot } from "./picture.js" */

export class Explorer {
  #page;
  #tree;
  #top;
  /** @type {{item: Item, more: boolean}} */
  #chosen;
  /** @type {Spot[]} */
  #spots = [];
  #work = new AbortController();
  #canvas = h("div", { class: "canvas" });
  #panel = h("aside", { class: "card panel", "aria-label": "The chosen node" });
  #status = h("div");

  /**
   * @param {Page} page
   * @param {Tree} tree
   * @param {Item} top
   */
  constructor(page, tree, top) {
    this.#page = page;
    this.#tree = tree;
    this.#top = top;
    this.#chosen = { item: top, more: false };
    this.#canvas.addEventListener("keydown", (event) => this.#press(event));
    const figure = h("div", { class: "card figure" }, this.#canvas, this.#status, legend(page));
    this.element = h("div", { class: "explorer" }, figure, this.#panel);
  }

  /**
   * Opens what the address has open: `path:children`, with commas between.
   *
   * @param {AbortSignal} signal
   */
  async restore(signal) {
    const { open = `top:${PAGE}`, at } = this.#page.params;
    for (const entry of open.split(",")) {
      const [path, children] = entry.split(":");
      const item = this.#find(path);
      if (item && !item.node.leaf) {
        await this.#tree.fetch(item, whole(children, PAGE), signal);
        item.open = true;
      }
    }
    this.#chosen = { item: this.#find(at) ?? this.#top, more: false };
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
      }
    }
  }

  /** @param {string | undefined} path */
  #find(path) {
    return visible(this.#top).find((item) => item.path === path);
  }

  #draw() {
    const { item, more } = this.#chosen;
    this.#spots = arrange(this.#top);
    const spot = this.#spots.find((spot) => spot.item === item && spot.more === more);
    const follow = () => this.#follow(item);
    const activate = (/** @type {Spot} */ spot) => this.#activate(spot);
    const { scrollLeft, scrollTop } = this.#canvas;
    fill(this.#canvas, spot && picture(this.#spots, spot, { activate, follow }));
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
    this.#draw();
    this.reveal(true);
    const open = visible(this.#top).filter((item) => item.open);
    amend({
      open: open.map((item) => `${item.path}:${item.children.length}`).join(",") || "none",
      at: item.path,
    });
  }

  /** @param {Spot} spot */
  #activate({ item, more }) {
    if (more) {
      const first = item.children.length;
      this.#fetch(item, first + 2 * PAGE, () => this.#choose(item.children[first] ?? item));
    } else if (item.node.leaf || item.children.length > 0) {
      // A first click on an open node only chooses it, so that it can be read without closing.
      item.open = !item.node.leaf && !(item.open && this.#chosen.item === item);
      this.#choose(item);
    } else {
      this.#choose(item);
      this.#fetch(item, PAGE, () => {
        item.open = true;
        this.#choose(this.#chosen.item, this.#chosen.more);
      });
    }
  }

  /**
   * @param {Item} item
   * @param {number} wanted
   * @param {() => void} then
   */
  #fetch(item, wanted, then) {
    this.#run("Fetching children", async (signal) => {
      await this.#tree.fetch(item, wanted, signal);
      then();
    });
  }

  /**
   * Supersedes whatever is still being fetched.
   *
   * @param {string} doing
   * @param {(signal: AbortSignal) => Promise<void>} work
   */
  #run(doing, work) {
    this.#work.abort();
    this.#work = new AbortController();
    void attempt(
      this.#status,
      AbortSignal.any([this.#page.signal, this.#work.signal]),
      doing,
      work,
    );
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { item, more } = this.#chosen;
    const at = this.#spots.findIndex((spot) => spot.item === item && spot.more === more);
    const spot = this.#spots[at];
    if (!spot || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    /** @param {Spot | undefined} to */
    const move = (to) => to && this.#choose(to.item, to.more);
    const open = !more && item.open;
    /** @type {Record<string, () => unknown>} */
    const keys = {
      ArrowDown: () => move(this.#spots[at + 1]),
      ArrowUp: () => move(this.#spots[at - 1]),
      ArrowRight: () => (open ? move(this.#spots[at + 1]) : this.#activate(spot)),
      ArrowLeft: () => (open ? this.#activate(spot) : this.#choose((!more && item.parent) || item)),
      Home: () => move(this.#spots[0]),
      End: () => move(this.#spots.at(-1)),
      Enter: () => this.#activate(spot),
      " ": () => this.#activate(spot),
      l: () => this.#follow(item),
      L: () => this.#follow(item),
    };
    if (keys[event.key]) {
      event.preventDefault();
      keys[event.key]?.();
    }
  }

  /** @param {Item} item */
  #follow({ link, linked }) {
    if (linked) {
      for (let above = linked.parent; above; above = above.parent) {
        above.open = true;
      }
      this.#choose(linked);
    } else if (link) {
      this.#startAt(link);
    }
  }

  #up() {
    this.#run("Fetching the parent", async (signal) => {
      this.#startAt((await this.#tree.parent(this.#top, signal)) ?? this.#top.node);
    });
  }

  /** @param {TreeNode} node */
  #startAt(node) {
    const { params, target } = this.#page;
    const string = received(node.string);
    const { text, hex } = typed(string, true);
    // A string outlives a version, but names only an inner node, and only if it is whole.
    const start =
      node.leaf || string.length < node.depth
        ? { index: target.pinned, node: node.handle }
        : { index: target.index, q: text, hex };
    go("tree", { ...start, ...filterParams(params), at: "top" });
  }

  /** @param {TreeNode} node */
  #search({ document, start, depth }) {
    const { params, target } = this.#page;
    this.#run("Reading its string", async (signal) => {
      const string = await read(target, document?.name ?? "", start, start + depth, signal);
      const { text, hex } = typed(string, true);
      const strand = target.alphabet === "dna" ? "forward" : undefined;
      go("search", { index: target.pinned, q: text, hex, strand, ...filterParams(params) });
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
