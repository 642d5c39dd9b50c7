import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { status, type StatusObject } from "@grpc/grpc-js";
import { HandshakeError, type Reason, SuffixdError } from "../errors.js";
import { ErrorReason } from "../generated/suffixd/v1/errors.js";

const DOMAIN = "suffixd.dev";
// grpc-js reports a refused TLS handshake only in the error's text. A connection that just closes
// during the handshake does not count as refused.
const REFUSED_HANDSHAKE = /Last error: .*(certificate|SSL routines)/;

/** Turns the status of a call that this client did not cancel into an error. */
export function failureOf(
  { code, details, metadata }: StatusObject,
  address: string,
): SuffixdError {
  const info = errorInfo(metadata.get("grpc-status-details-bin")[0]);
  if (info) return new SuffixdError(code, info.reason, details, info.metadata);
  if (code === status.DEADLINE_EXCEEDED) return timedOut(address);
  if (code === status.UNAVAILABLE && REFUSED_HANDSHAKE.test(details)) {
    return new HandshakeError(
      code,
      "UNREACHABLE",
      `TLS with ${address} failed (${details}); check that the server uses TLS, the CA, the host's name and the client certificate`,
    );
  }
  if (code === status.RESOURCE_EXHAUSTED && details.includes("exceeds maximum size")) {
    return new SuffixdError(
      code,
      "LIMIT_EXCEEDED",
      `a request is too large for ${address} (${details}); send less at once, or raise the server's --max-message`,
    );
  }
  // A server that stops resets its streams, which grpc-js reports with the last two codes.
  if (
    code === status.UNAVAILABLE ||
    code === status.CANCELLED ||
    (code === status.INTERNAL && details.includes("RST_STREAM"))
  ) {
    return unreachable(address, details);
  }
  const advice =
    code === status.UNIMPLEMENTED
      ? "; check that it is a suffixd server, and not an older one"
      : "";
  return new SuffixdError(
    code,
    "UNSPECIFIED",
    `the call to ${address} failed with ${status[code]}: ${details}${advice}`,
  );
}

export function unreachable(address: string, why: string): SuffixdError {
  return new SuffixdError(
    status.UNAVAILABLE,
    "UNREACHABLE",
    `cannot reach a server at ${address} (${why}); check the address, that 'suffixd serve' runs there, and whether it needs TLS or a client certificate`,
  );
}

export function timedOut(address: string): SuffixdError {
  return new SuffixdError(
    status.DEADLINE_EXCEEDED,
    "TIMED_OUT",
    `the call to ${address} passed its deadline; allow more time`,
  );
}

export function clientClosed(): SuffixdError {
  return new SuffixdError(status.CANCELLED, "CANCELLED", "the client was closed");
}

/**
 * Finds the server's `google.rpc.ErrorInfo` in a `google.rpc.Status`.
 *
 *     Status { 3: Any* }   Any { 1: type, 2: value }
 *     ErrorInfo { 1: reason, 2: domain, 3: { 1: key, 2: value }* }
 */
function errorInfo(
  encoded: string | Buffer | undefined,
): { reason: Reason; metadata: Record<string, string> } | undefined {
  if (!Buffer.isBuffer(encoded)) return undefined;
  try {
    const info = fields(encoded, 3)
      .filter((detail) => text(detail, 1).endsWith("/google.rpc.ErrorInfo"))
      .flatMap((detail) => fields(detail, 2))
      .find((value) => text(value, 2) === DOMAIN);
    if (!info) return undefined;
    const reason = text(info, 1);
    return {
      reason: Object.hasOwn(ErrorReason, reason) ? (reason as Reason) : "UNSPECIFIED",
      metadata: Object.fromEntries(
        fields(info, 3).map((entry) => [text(entry, 1), text(entry, 2)]),
      ),
    };
  } catch {
    // Unreadable details must not hide the status itself.
    return undefined;
  }
}

function fields(message: Uint8Array, wanted: number): Uint8Array[] {
  const found = [];
  for (const reader = new BinaryReader(message); reader.pos < reader.len;) {
    const [field, type] = reader.tag();
    if (field === wanted && type === WireType.LengthDelimited) found.push(reader.bytes());
    else reader.skip(type, field);
  }
  return found;
}

function text(message: Uint8Array, field: number): string {
  return Buffer.from(fields(message, field)[0] ?? []).toString();
}
