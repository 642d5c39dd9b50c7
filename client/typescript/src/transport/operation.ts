import { type ChannelInterface, connectivityState } from "@grpc/grpc-js";
import type { Progress } from "../generated/suffixd/v1/common.js";
import { type Connection, LONGEST_RECONNECT_MS } from "./connection.js";
import { clientClosed, timedOut, unreachable } from "./failures.js";

export interface CallOptions {
  /** Cancels the operation, which then throws the signal's reason. */
  signal?: AbortSignal;
  /** The time for the whole operation, with all its calls and retries. */
  timeoutMs?: number;
}

export interface ProgressOptions extends CallOptions {
  /** Is told how far long work is. */
  onProgress?: (progress: Progress) => void;
}

type Outcome = "ready" | "failed" | "silent";

const CONNECT_TIMEOUT_MS = 5_000;
const CONNECT_STEP_MS = 250;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** One thing that the user asked for. Its calls and waits share a signal and a deadline. */
export class Operation {
  readonly deadline: number;
  readonly #options: ProgressOptions;
  readonly #watchers = new Set<(reason: unknown) => void>();
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly connection: Connection,
    options: ProgressOptions,
  ) {
    const timeout = options.timeoutMs ?? connection.options.timeoutMs ?? Infinity;
    if (typeof timeout !== "number" || !(timeout >= 0))
      throw new RangeError(`timeoutMs must be 0 or more, not ${timeout}`);
    this.deadline = Date.now() + timeout;
    this.#options = options;
  }

  report(progress: Progress | undefined): void {
    if (progress) this.#options.onProgress?.(progress);
  }

  throwIfCancelled(): void {
    this.#options.signal?.throwIfAborted();
    if (this.connection.closed) throw clientClosed();
  }

  /** Tells a watcher if the operation is cut short, until the returned function is called. */
  watch(watcher: (reason: unknown) => void): () => void {
    this.throwIfCancelled();
    const left = this.deadline - Date.now();
    if (left <= 0) throw timedOut(this.connection.address);
    // One listener serves all watchers: Node warns of a signal with more than ten.
    if (this.#watchers.size === 0) {
      this.#options.signal?.addEventListener("abort", this.#onAbort);
      this.connection.closers.add(this.#onClose);
      if (left <= LONGEST_TIMER_MS) this.#timer = setTimeout(this.#onTimeout, left);
    }
    this.#watchers.add(watcher);
    return () => {
      if (this.#watchers.delete(watcher) && this.#watchers.size === 0) {
        this.#options.signal?.removeEventListener("abort", this.#onAbort);
        this.connection.closers.delete(this.#onClose);
        clearTimeout(this.#timer);
      }
    };
  }

  /** Does some work, but throws as soon as the operation is cut short. */
  async race<T>(work: () => Promise<T>): Promise<T> {
    let unwatch: (() => void) | undefined;
    try {
      return await new Promise<T>((resolve, reject) => {
        unwatch = this.watch(reject);
        work().then(resolve, reject);
      });
    } finally {
      unwatch?.();
    }
  }

  /**
   * Waits for a channel, and tells whether one is ready. If not, a call fails at once with the
   * cause. Without this, gRPC waits for ever on a port that accepts and then says nothing.
   */
  async connect(): Promise<boolean> {
    this.throwIfCancelled();
    const { stubs, stub: first, address } = this.connection;
    const start = stubs.indexOf(first);
    let outcome: Outcome = "failed";
    for (const stub of [...stubs.slice(start), ...stubs.slice(0, start)]) {
      outcome = "failed";
      try {
        outcome = await this.#connect(stub.getChannel());
      } finally {
        if (outcome !== "ready") this.connection.leave(stub);
      }
      if (outcome === "ready") {
        this.connection.stub = stub;
        return true;
      }
    }
    if (outcome === "failed") return false;
    throw unreachable(address, `no answer in ${CONNECT_TIMEOUT_MS / 1000} s`);
  }

  async #connect(channel: ChannelInterface): Promise<Outcome> {
    // A failure from before this operation counts only after the channel has tried to reconnect.
    const stale = channel.getConnectivityState(false) === connectivityState.TRANSIENT_FAILURE;
    // Count steps instead of elapsed time, so that a blocked event loop causes no timeout.
    for (let waited = 0; waited < CONNECT_TIMEOUT_MS; waited += CONNECT_STEP_MS) {
      const state = channel.getConnectivityState(true);
      if (state === connectivityState.READY) return "ready";
      if (
        state === connectivityState.TRANSIENT_FAILURE &&
        (!stale || waited > LONGEST_RECONNECT_MS)
      )
        return "failed";
      await this.race(
        () =>
          new Promise((resolve) => {
            channel.watchConnectivityState(state, Date.now() + CONNECT_STEP_MS, resolve);
          }),
      );
    }
    return "silent";
  }

  readonly #onAbort = (): void => this.#cutShort(this.#options.signal?.reason);
  readonly #onClose = (): void => this.#cutShort(clientClosed());
  readonly #onTimeout = (): void => this.#cutShort(timedOut(this.connection.address));

  #cutShort(reason: unknown): void {
    for (const watcher of this.#watchers) watcher(reason);
  }
}
