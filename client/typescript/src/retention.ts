import { promised } from "./errors.js";
import type * as wire from "./generated/suffixd/v1/upkeep.js";
import { wholeNumber } from "./transport/codec.js";
import type { CallOptions } from "./transport/operation.js";

/** Which versions are kept beside the newest and tagged ones. */
export interface Retention {
  /** The versions of this many of the newest writes are kept. */
  keepWrites: number;
  /** A version is kept this long after it was superseded, or last read. */
  keepForMs: number;
}

/** A value that is left out stays as it is. */
export interface RetentionOptions extends Partial<Retention>, CallOptions {
  /** First forgets the stored values. */
  reset?: boolean;
}

export function keptToWire({
  keepWrites,
  keepForMs: ms,
}: Partial<Retention>): Partial<wire.Retention> {
  const keepFor =
    ms === undefined
      ? undefined
      : { seconds: Math.floor(wholeNumber(ms, "keepForMs") / 1000), nanos: (ms % 1000) * 1e6 };
  return { keepWrites, keepFor };
}

export function retentionOf(response: wire.GetRetentionResponse): Retention {
  const { keepWrites, keepFor } = promised(response.retention, "the retention");
  const { seconds, nanos } = promised(keepFor, "the time to keep versions");
  return { keepWrites, keepForMs: seconds * 1000 + Math.floor(nanos / 1e6) };
}
