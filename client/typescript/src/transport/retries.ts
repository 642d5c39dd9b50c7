import { setTimeout } from "node:timers/promises";
import { status } from "@grpc/grpc-js";
import { HandshakeError, SuffixdError } from "../errors.js";
import type { Operation } from "./operation.js";

const FIRST_PAUSE_MS = 25;
const LONGEST_PAUSE_MS = 1_000;
const RETRY_TIMEOUT_MS = 60_000;

/** Tells whether a call's failure is transient, so that a retry may succeed. */
export function isBroken(error: unknown): boolean {
  return (
    error instanceof SuffixdError &&
    !(error instanceof HandshakeError) &&
    (error.code === status.UNAVAILABLE || error.reason === "STALLED")
  );
}

/** The pauses between an operation's attempts. */
export class Retries {
  #pauseMs = FIRST_PAUSE_MS;
  #giveUp: number | undefined;

  constructor(private readonly operation: Operation) {}

  /** Records that results arrived, which restarts the retry timeout for the next failure. */
  progressed(): void {
    this.#pauseMs = FIRST_PAUSE_MS;
    this.#giveUp = undefined;
  }

  /** Waits for the next attempt, or throws the failure if there is to be none. */
  async pauseAfter(failure: unknown): Promise<void> {
    this.#giveUp ??=
      Date.now() + (this.operation.connection.options.retryTimeoutMs ?? RETRY_TIMEOUT_MS);
    if (!isBroken(failure) || Date.now() >= this.#giveUp) throw failure;
    await this.operation.race(() => setTimeout((this.#pauseMs * (1 + Math.random())) / 2));
    this.#pauseMs = Math.min(2 * this.#pauseMs, LONGEST_PAUSE_MS);
  }
}
