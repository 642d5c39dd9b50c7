import type * as wire from "./generated/suffixd/v1/tree.js";
import { checkNames } from "./options.js";
import { isSymbols, type SymbolsLike, toHandle, toWire } from "./symbols.js";
import type { CallOptions, Operation } from "./transport/operation.js";

/** A `Node` that the SDK returned, as far as a path needs it. */
export interface KnownNode {
  handle(options?: CallOptions): Promise<Uint8Array>;
  /** @internal */
  handleIn(operation: Operation): Promise<Uint8Array>;
}

/**
 * Names a node: the highest whose string starts with a pattern, the leaf of a position, that of a
 * handle, or a node itself.
 */
export type NodeRef = SymbolsLike | wire.Position | { handle: Uint8Array } | KnownNode;

/** One symbol: an ASCII character, a byte in a `Uint8Array`, or a token in an array. */
export type OneSymbol = SymbolsLike;

/** One step of a path. An impossible one ends the path as absent. */
export type Move =
  | keyof typeof SIMPLE_MOVES
  | { child: OneSymbol }
  | { weinerLink: OneSymbol }
  | { lca: NodeRef }
  /** To the highest node on the way from the root whose depth is at least this. */
  | { ancestor: number }
  /** Reads, without moving, the symbol at this offset in the node's string. */
  | { letter: number }
  /** Ends the path with a page of the children. */
  | { children: { after?: KnownNode | { handle: Uint8Array }; limit?: number } };

export interface Path {
  /** The root by default. */
  start?: NodeRef;
  moves?: readonly Move[];
}

const SIMPLE_MOVES = { parent: {}, firstChild: {}, nextSibling: {}, suffixLink: {} };

export async function refToWire(
  operation: Operation,
  ref: NodeRef | undefined,
): Promise<wire.NodeRef> {
  if (ref === undefined) return {};
  if (isSymbols(ref)) return { pattern: toWire(ref) };
  if (typeof ref === "object" && ref !== null) {
    if ("handle" in ref) return { handle: await handleOf(operation, ref) };
    if ("position" in ref) return { leaf: checkedPosition(ref) };
  }
  throw new TypeError("a node is named by a pattern, { document, position }, { handle } or a node");
}

export function checkedPosition(position: wire.Position): wire.Position {
  checkNames(position, ["document", "position"], "a position");
  return position;
}

export async function pathToWire(operation: Operation, given: Path): Promise<wire.Path> {
  checkNames(given, ["start", "moves"], "a path");
  const { start, moves = [] } = given;
  const path: wire.Path = { start: await refToWire(operation, start), moves: [] };
  for (const move of moves) path.moves.push(await moveToWire(operation, move));
  return path;
}

async function moveToWire(operation: Operation, move: Move): Promise<wire.Move> {
  if (typeof move === "string") {
    if (Object.hasOwn(SIMPLE_MOVES, move)) return { [move]: SIMPLE_MOVES[move] };
  } else if (Object.keys(move).length > 1) {
    throw new TypeError(`a move has one name, not ${Object.keys(move).join(" and ")}`);
  } else if ("child" in move) {
    return { child: toWire(move.child) };
  } else if ("weinerLink" in move) {
    return { weinerLink: toWire(move.weinerLink) };
  } else if ("lca" in move) {
    return { lca: await refToWire(operation, move.lca) };
  } else if ("children" in move) {
    checkNames(move.children, ["after", "limit"], "children");
    const { after, limit = 0 } = move.children;
    return {
      children: { after: after ? await handleOf(operation, after) : new Uint8Array(), limit },
    };
  } else if ("ancestor" in move || "letter" in move) {
    return move;
  }
  throw new TypeError(`${JSON.stringify(move)} is not a move`);
}

async function handleOf(
  operation: Operation,
  ref: KnownNode | { handle: Uint8Array },
): Promise<Uint8Array> {
  return "handleIn" in ref ? ref.handleIn(operation) : toHandle(ref.handle);
}
