import type { Choice } from "./choices.js";
import type { WalkOrder, WalkRequest } from "./generated/suffixd/v1/tree.js";
import { CALL } from "./options.js";
import type { NodeRef } from "./paths.js";
import type { WindowOptions } from "./resuming.js";

export interface WalkOptions
  extends
    Omit<WindowOptions, "onProgress">,
    Partial<Pick<WalkRequest, "minCount" | "minDepth" | "maxDepth">> {
  /** The top of the subtree; the root by default. If it is no node, the stream is empty. */
  start?: NodeRef;
  /** `pre` by default. */
  order?: Choice<typeof WalkOrder>;
  /** Fetches each node's handle, which saves a call on the first move from it. */
  handles?: boolean;
}

/** The names of a walk's options, without its start. */
export const WALKING = [
  ...CALL,
  "limit",
  "cursor",
  "minCount",
  "minDepth",
  "maxDepth",
  "order",
  "handles",
] as const;
