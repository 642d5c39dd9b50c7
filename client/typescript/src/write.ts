import { randomUUID } from "node:crypto";
import { type Change, changeMessages, type Changes, type Put } from "./changes.js";
import { HandshakeError, SuffixdError } from "./errors.js";
import { WriteRequest, type WriteResult } from "./generated/suffixd/v1/index.js";
import { type IndexSettings, settingsToWire } from "./info.js";
import { Replay } from "./replay.js";
import { Call, resultOf } from "./transport/call.js";
import { encode } from "./transport/codec.js";
import type { Operation, ProgressOptions } from "./transport/operation.js";
import { isBroken, Retries } from "./transport/retries.js";
import { INDEX } from "./transport/services.js";

export interface WriteOptions extends ProgressOptions {
  /** Makes the index if it does not exist. One that does must agree with the settings given. */
  create?: boolean | IndexSettings;
  /** The most symbols in a shard; the server's choice by default. */
  shardSize?: number;
  /** Fails with `VERSION_CONFLICT` unless the index is at this version. */
  expectedVersion?: number;
  /** For 24 hours, the same write with this id only gets the first one's result. Random by default. */
  requestId?: string;
}

/** Changes, or a function that gives the same ones each time it is called. */
export type ChangeSource = Changes | (() => Changes);

export async function write(
  operation: Operation,
  index: string,
  source: ChangeSource,
  options: WriteOptions,
): Promise<WriteResult> {
  const { create, shardSize, expectedVersion } = options;
  const requestId = options.requestId || randomUUID();
  const settings = create ? settingsToWire(create === true ? {} : create) : undefined;
  const begin = encode(WriteRequest, {
    begin: { index, create: settings, shardSize, expectedVersion, requestId },
  });
  const reached = await operation.connect();
  const replay = new Replay(
    operation,
    () => changeMessages(typeof source === "function" ? source() : source),
    isRestartable(source),
  );
  try {
    for (const retries = new Retries(operation); ;) {
      try {
        return await attempt(operation, begin, replay);
      } catch (error) {
        if (!reached || replay.sourceFailed) throw error;
        if (isBroken(error) && !replay.canRepeat) throw notRetried(error as SuffixdError);
        await retries.pauseAfter(error);
      }
    }
  } catch (error) {
    if (!(error instanceof SuffixdError)) throw error;
    if (!(isBroken(error) || error instanceof HandshakeError || error.reason === "TIMED_OUT"))
      throw error;
    // The write may have been committed, and only its id makes it safe to repeat.
    throw new SuffixdError(error.code, error.reason, error.message, {
      ...error.metadata,
      requestId,
    });
  } finally {
    replay.close();
  }
}

async function attempt(operation: Operation, begin: Buffer, replay: Replay): Promise<WriteResult> {
  const call = await Call.open(operation, INDEX.write);
  try {
    await call.send(begin);
    // If the call ends early, stop sending. Reading the call then throws the cause.
    for await (const message of replay.messages()) if (!(await call.send(message))) break;
    call.end(encode(WriteRequest, { commit: {} }));
    return await resultOf(operation, call.responses());
  } finally {
    call.cancel();
  }
}

function isRestartable(source: ChangeSource): boolean {
  const isWhole = (change: Change): boolean =>
    !(Symbol.asyncIterator in Object((change as Put | null)?.content));
  return typeof source === "function" || (Array.isArray(source) && source.every(isWhole));
}

function notRetried({ code, reason, message }: SuffixdError): SuffixdError {
  return new SuffixdError(
    code,
    reason,
    `${message}. The write was not retried, since its changes can be read only once; pass a function that gives them`,
  );
}
