import { type ClientDuplexStream, status, type StatusObject } from "@grpc/grpc-js";
import { promised } from "../errors.js";
import { decode, encode, type MessageType, type Sparse } from "./codec.js";
import { failureOf, timedOut } from "./failures.js";
import type { Operation } from "./operation.js";

export interface Method<Q, R> {
  path: string;
  requestType: MessageType<Q>;
  responseType: MessageType<R>;
}

type Definition = { name: string } & Omit<Method<unknown, unknown>, "path">;

/** Returns the methods of a generated service, each with its path. */
export function methodsOf<M extends Record<string, Definition>>(service: {
  fullName: string;
  methods: M;
}): { [K in keyof M]: M[K] & { path: string } } {
  const methods = Object.entries(service.methods).map(([key, method]) => [
    key,
    { ...method, path: `/${service.fullName}/${method.name}` },
  ]);
  return Object.fromEntries(methods) as { [K in keyof M]: M[K] & { path: string } };
}

const asIs = (bytes: Buffer): Buffer => bytes;

/**
 * One gRPC call of any kind, with backpressure both ways. Responses wait undecoded, 16 at most,
 * until they are read.
 */
export class Call<Q, R> {
  readonly #stream: ClientDuplexStream<Buffer, Buffer>;
  readonly #method: Method<Q, R>;
  readonly #unwatch: () => void;
  readonly #senders = new Set<() => void>();
  #wakeReader: (() => void) | undefined;
  #ended = false;
  #cancelled = false;
  #failure: { reason: unknown } | undefined;

  static async open<Q, R>(operation: Operation, method: Method<Q, R>): Promise<Call<Q, R>> {
    await operation.connect();
    return new Call(operation, method);
  }

  private constructor(operation: Operation, method: Method<Q, R>) {
    const {
      connection: { stub, headers, address },
      deadline,
    } = operation;
    this.#method = method;
    this.#unwatch = operation.watch((reason) => {
      // A timer may be a little early.
      if (Date.now() + 1 >= deadline) operation.connection.leave(stub);
      this.cancel(reason);
    });
    this.#stream = stub.makeBidiStreamRequest(method.path, asIs, asIs, headers, { deadline });
    // Iterating over the stream would lose the responses that came before an error.
    this.#stream.on("readable", () => this.#wakeReader?.());
    this.#stream.on("error", () => {});
    this.#stream.on("status", (end: StatusObject) => {
      if (end.code === status.UNAVAILABLE || end.code === status.DEADLINE_EXCEEDED)
        operation.connection.leave(stub);
      if (end.code !== status.OK) {
        this.#failure ??= {
          reason: Date.now() >= deadline ? timedOut(address) : failureOf(end, address),
        };
      }
      this.#end();
    });
  }

  /** Sends an encoded request and waits for room. Returns false if the call has ended. */
  async send(request: Buffer): Promise<boolean> {
    if (!this.#ended) {
      await new Promise<void>((resolve) => {
        const done = (): void => {
          this.#senders.delete(done);
          resolve();
        };
        this.#senders.add(done);
        this.#stream.write(request, done);
      });
    }
    return !this.#ended;
  }

  /** Ends the requests. */
  end(last?: Buffer): void {
    if (this.#ended) return;
    if (last) this.#stream.write(last);
    this.#stream.end();
  }

  /** Yields the responses, then throws any failure. Leaving early cancels the call. */
  async *responses(): AsyncGenerator<R, void> {
    try {
      while (!this.#cancelled) {
        const bytes = this.#stream.read() as Buffer | null;
        if (bytes) yield decode(this.#method.responseType, bytes);
        else if (this.#ended) break;
        else await new Promise<void>((resolve) => (this.#wakeReader = resolve));
      }
      if (this.#failure) throw this.#failure.reason;
    } finally {
      this.cancel();
    }
  }

  /** Stops the call if it still runs. Its reader then throws the reason. */
  cancel(reason?: unknown): void {
    if (this.#ended) return;
    this.#cancelled = true;
    this.#failure = { reason };
    this.#end();
    this.#stream.cancel();
  }

  #end(): void {
    this.#ended = true;
    this.#unwatch();
    this.#wakeReader?.();
    for (const sender of this.#senders) sender();
  }
}

/** Makes a call with one request, and yields its responses. */
export async function* stream<Q, R>(
  operation: Operation,
  method: Method<Q, R>,
  request: Sparse<NoInfer<Q>>,
): AsyncGenerator<R, void> {
  const bytes = encode(method.requestType, request);
  const call = await Call.open(operation, method);
  call.end(bytes);
  yield* call.responses();
}

/** Makes a call with one request, and returns its last response. */
export async function unary<Q, R>(
  operation: Operation,
  method: Method<Q, R>,
  request: Sparse<NoInfer<Q>>,
): Promise<R> {
  let last: R | undefined;
  for await (const response of stream(operation, method, request)) last = response;
  return promised(last, "a response");
}

/** Reads a stream that reports its progress and ends with a result. */
export async function resultOf<T>(
  operation: Operation,
  responses: AsyncIterable<{ progress?: { done: number; total: number }; result?: T }>,
): Promise<T> {
  let result: T | undefined;
  for await (const response of responses) {
    operation.report(response.progress);
    result ??= response.result;
  }
  return promised(result, "a result");
}
