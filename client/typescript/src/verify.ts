import { status } from "@grpc/grpc-js";
import { promised, SuffixdError } from "./errors.js";
import type { Damage, VerifyResult } from "./generated/suffixd/v1/upkeep.js";
import { stream } from "./transport/call.js";
import type { Operation, ProgressOptions } from "./transport/operation.js";
import { INDEX } from "./transport/services.js";

export interface VerifyOptions extends ProgressOptions {
  /** Beside the checksums, builds each shard again from its own text and compares. */
  deep?: boolean;
}

/** What `verify` throws if files are damaged, cut short or missing. */
export class DamageError extends SuffixdError {
  override readonly name = "DamageError";

  constructor(
    failure: SuffixdError,
    readonly damage: readonly Damage[],
  ) {
    super(failure.code, failure.reason, failure.message, failure.metadata);
  }
}

export async function verify(
  operation: Operation,
  index: string,
  { deep }: VerifyOptions,
): Promise<VerifyResult> {
  const damage: Damage[] = [];
  let result: VerifyResult | undefined;
  try {
    for await (const response of stream(operation, INDEX.verify, { index, deep })) {
      operation.report(response.progress);
      if (response.damage) damage.push(response.damage);
      result ??= response.result;
    }
  } catch (error) {
    throw error instanceof SuffixdError && error.code === status.DATA_LOSS
      ? new DamageError(error, damage)
      : error;
  }
  return promised(result, "a result");
}
