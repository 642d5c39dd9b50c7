import * as grpc from "@grpc/grpc-js";

export interface ClientOptions {
  /** The channel's security; plain text by default. */
  credentials?: grpc.ChannelCredentials;
  /** Options of grpc-js, which go before the SDK's own. */
  channelOptions?: grpc.ChannelOptions;
  /** Your own channel, in place of the two above. Closing the client leaves it open. */
  channel?: grpc.ChannelInterface;
  /** Headers for every call. */
  headers?: Readonly<Record<string, string>>;
  /** The default for every operation's `timeoutMs`. */
  timeoutMs?: number;
  /** How long to keep resuming a broken stream or retrying a write; 60,000 by default. */
  retryTimeoutMs?: number;
}

const ADDRESS = /^(?:[\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?$/i;
const DEFAULT_PORT = 7979;
export const LONGEST_RECONNECT_MS = 500;

const CHANNEL_OPTIONS: grpc.ChannelOptions = {
  "grpc.max_receive_message_length": 64 << 20,
  "grpc.initial_reconnect_backoff_ms": 50,
  "grpc.max_reconnect_backoff_ms": LONGEST_RECONNECT_MS,
  "grpc.service_config_disable_resolution": 1,
  "grpc.use_local_subchannel_pool": 1,
  // Finds a peer that vanished. A server drops clients that ping more often than every 5 minutes.
  "grpc.keepalive_time_ms": 6 * 60_000,
  // Lets the server send the next message while one is being read.
  "grpc-node.flow_control_window": 2 << 20,
};

/** A channel, and the rules for calls on it. */
export class Connection {
  readonly stub: grpc.Client;
  readonly headers = new grpc.Metadata();
  /** What to call when the connection is closed. */
  readonly closers = new Set<() => void>();
  closed = false;

  constructor(
    readonly address: string,
    readonly options: ClientOptions,
  ) {
    for (const [name, value] of Object.entries(options.headers ?? {}))
      this.headers.set(name, value);
    this.stub = new grpc.Client(
      options.channel ? address : target(address),
      options.credentials ?? grpc.credentials.createInsecure(),
      { ...CHANNEL_OPTIONS, ...options.channelOptions, channelOverride: options.channel },
    );
  }

  close(): void {
    this.closed = true;
    for (const closer of this.closers) closer();
    if (!this.options.channel) this.stub.close();
  }
}

function target(address: string): string {
  const parts = ADDRESS.exec(address);
  if (typeof address !== "string" || !parts || Number(parts[1] ?? DEFAULT_PORT) > 65_535) {
    throw new TypeError(
      `'${address}' is not an address; give HOST:PORT, such as 127.0.0.1:${DEFAULT_PORT}`,
    );
  }
  return `dns:///${address}${parts[1] ? "" : `:${DEFAULT_PORT}`}`;
}
