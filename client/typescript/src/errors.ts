import { status } from "@grpc/grpc-js";
import type { ErrorReason } from "./generated/suffixd/v1/errors.js";

/**
 * Why an operation failed: one of the server's reasons, `UNREACHABLE` if there is no connection,
 * `TIMED_OUT` after the deadline, or `UNSPECIFIED`.
 */
export type Reason =
  Exclude<keyof typeof ErrorReason, "UNRECOGNIZED"> | "UNREACHABLE" | "TIMED_OUT";

/** A refusal by the server, or a failure to reach it. Tell them apart by `reason`. */
export class SuffixdError extends Error {
  override readonly name: string = "SuffixdError";

  constructor(
    readonly code: status,
    readonly reason: Reason,
    message: string,
    /** The facts that some reasons come with, such as `version` for `VERSION_CONFLICT`. */
    readonly metadata: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }
}

/** One side refused the other's TLS, so that trying again would not help. */
export class HandshakeError extends SuffixdError {}

export function protocolError(fault: string): SuffixdError {
  return new SuffixdError(status.INTERNAL, "INTERNAL", `the server broke the protocol: ${fault}`);
}

/** Returns a part of a response that the protocol promises. */
export function promised<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw protocolError(`it did not send ${what}`);
  return value;
}
