import { createHash } from "node:crypto";
import type { Operation } from "./transport/operation.js";

const KEPT_BYTES = 16 << 20;

/**
 * Supplies the messages of a write to each attempt. Small writes are kept in memory. For a larger
 * one, a new attempt restarts the source, and checks that it gives the same messages.
 */
export class Replay {
  /** A source that threw looks ended afterwards, so another attempt would commit only a part. */
  sourceFailed = false;
  #source: AsyncGenerator<Buffer, void>;
  #kept: Buffer[] | undefined = [];
  #bytes = 0;
  #digest = createHash("sha256");
  /** What the furthest attempt took from the source. */
  #furthest = { bytes: 0, digest: "", ended: false };

  constructor(
    private readonly operation: Operation,
    private readonly start: () => AsyncGenerator<Buffer, void>,
    private readonly restartable: boolean,
  ) {
    this.#source = start();
  }

  get canRepeat(): boolean {
    return this.restartable || this.#kept !== undefined;
  }

  /** Yields all messages from the first. */
  async *messages(): AsyncGenerator<Buffer, void> {
    if (this.#kept) {
      yield* this.#kept;
    } else {
      this.close();
      [this.#source, this.#bytes, this.#digest] = [this.start(), 0, createHash("sha256")];
    }
    for (;;) {
      const next = await this.operation
        .race(() => this.#source.next())
        .catch((error: unknown) => {
          this.sourceFailed = true;
          throw error;
        });
      if (next.done) break;
      this.#note(next.value);
      yield next.value;
    }
    if (this.#bytes < this.#furthest.bytes) throw differs();
    this.#furthest.ended = true;
  }

  /** Lets the source clean up. It may be stuck in a read, so this does not wait. */
  close(): void {
    this.#source.return().catch(() => {});
  }

  #note(message: Buffer): void {
    const furthest = this.#furthest;
    const wasBehind = this.#bytes < furthest.bytes;
    this.#bytes += message.length;
    if (this.#bytes > KEPT_BYTES) this.#kept = undefined;
    this.#kept?.push(message);
    const digest = this.#digest.update(message).copy().digest("hex");
    if (this.#bytes < furthest.bytes) return;
    if (wasBehind ? digest !== furthest.digest : furthest.ended) throw differs();
    Object.assign(furthest, { bytes: this.#bytes, digest });
  }
}

function differs(): TypeError {
  return new TypeError(
    "the write was retried, and its source gave other changes than before; it must give the same ones each time",
  );
}
