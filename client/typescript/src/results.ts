import { protocolError } from "./errors.js";
import { StopReason, type Summary as WireSummary } from "./generated/suffixd/v1/common.js";
import type { Connection } from "./transport/connection.js";
import { Operation, type ProgressOptions } from "./transport/operation.js";

/** How a stream ended. */
export interface Summary {
  /** How many results it gave. */
  sent: number;
  /** `limit` only if there are more results. */
  stopReason: "complete" | "limit";
}

/** Consecutive results. */
export interface Batch<T> {
  readonly length: number;
  at(i: number): T | undefined;
}

/** What one response adds to a stream. */
export interface Page<B> {
  version?: number;
  items: B;
  /** In the last page. */
  stopReason?: Summary["stopReason"];
  /** Returns the cursor that lies after so many of the items. */
  cursorAt?: (taken: number) => string;
}

export function stopReasonOf(summary: WireSummary | undefined): Summary["stopReason"] | undefined {
  return summary && (summary.stopReason === StopReason.LIMIT ? "limit" : "complete");
}

/** What a stream reads from, once it is read. */
export interface Source<B> {
  connection: Connection;
  options: ProgressOptions & { cursor?: string };
  pages: (operation: Operation) => AsyncIterable<Page<B>>;
}

/**
 * A stream of results, to be read once. The call starts when reading does, and goes only as fast.
 * Leaving a loop early cancels it.
 */
export class Results<T, B extends Batch<T> = T[]> implements AsyncIterable<T> {
  readonly #source: Source<B>;
  #operation: Operation | undefined;
  #summary: Summary | undefined;
  #page: Page<B> | undefined;
  #taken = 0;

  /** @internal */
  constructor(source: Source<B>) {
    this.#source = source;
  }

  /** The version that is read, once reading has begun. */
  get version(): number | undefined {
    return this.#page?.version;
  }

  /** How the stream ended, once it has been read to its end. */
  get summary(): Summary | undefined {
    return this.#summary;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<T, void> {
    for await (const batch of this.batches()) {
      for (this.#taken = 0; this.#taken < batch.length;) {
        this.#operation?.throwIfCancelled();
        yield batch.at(this.#taken++)!;
      }
    }
  }

  /** Yields the results as they arrive, many at a time. No batch is empty. */
  async *batches(): AsyncGenerator<B, void> {
    if (this.#operation) throw new TypeError("results can be read only once; make the call again");
    const { connection, options, pages } = this.#source;
    const operation = (this.#operation = new Operation(connection, options));
    let sent = 0;
    for await (const page of pages(operation)) {
      operation.throwIfCancelled();
      this.#page = page;
      this.#taken = page.items.length;
      sent += page.items.length;
      if (page.items.length > 0) yield page.items;
    }
    const stopReason = this.#page?.stopReason;
    if (!stopReason) throw protocolError("a stream ended without its summary");
    this.#summary = { sent, stopReason };
  }

  async toArray(): Promise<T[]> {
    const all = [];
    for await (const batch of this.batches()) {
      for (let i = 0; i < batch.length; i++) all.push(batch.at(i)!);
    }
    return all;
  }

  protected get place(): string | undefined {
    return this.#page?.cursorAt?.(this.#taken) ?? this.#source.options.cursor;
  }
}

/** Results that resume after a broken connection. Another call can also resume them. */
export class ResumableResults<T, B extends Batch<T> = T[]> extends Results<T, B> {
  /**
   * The place after the last result or batch that was read, as text that is safe in a URL. As the
   * `cursor` of the same request, it goes on there in the same version, also after a restart.
   */
  get cursor(): string | undefined {
    return this.place;
  }
}
