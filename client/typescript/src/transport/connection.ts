import * as grpc from "@grpc/grpc-js";
import { checkNames, checkRecord } from "../options.js";
import { bearer, type Security, tlsFor, type TlsOptions } from "./security.js";

export interface ClientOptions {
  /** Uses TLS; `true` trusts the authorities that Node does. Plain text by default. */
  tls?: boolean | TlsOptions;
  /** Is sent with every call. Without TLS, the network can read it. */
  token?: string;
  /** Your own, in place of `tls`. */
  credentials?: grpc.ChannelCredentials;
  /** Options of grpc-js, which override the SDK's own. */
  channelOptions?: grpc.ChannelOptions;
  /** Your own channel, in place of `tls` and the two above. Closing the client leaves it open. */
  channel?: grpc.ChannelInterface;
  /** Headers for every call. */
  headers?: Readonly<Record<string, string>>;
  /** The default for every operation's `timeoutMs`. */
  timeoutMs?: number;
  /** How long to keep resuming a broken stream or retrying a write; 60,000 by default. */
  retryTimeoutMs?: number;
}

const CLIENT_OPTIONS = [
  "tls",
  "token",
  "credentials",
  "channelOptions",
  "channel",
  "headers",
  "timeoutMs",
  "retryTimeoutMs",
] as const;

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])(:\d+)?$/i;
const ADDRESS = /^([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?$/i;
const DEFAULT_PORT = 7979;
export const LONGEST_RECONNECT_MS = 500;

const CHANNEL_OPTIONS: grpc.ChannelOptions = {
  "grpc.max_receive_message_length": 64 << 20,
  "grpc.initial_reconnect_backoff_ms": 50,
  "grpc.max_reconnect_backoff_ms": LONGEST_RECONNECT_MS,
  "grpc.service_config_disable_resolution": 1,
  "grpc.use_local_subchannel_pool": 1,
  // Keepalive pings detect a dead peer. Proxies may drop clients that ping more often.
  "grpc.keepalive_time_ms": 6 * 60_000,
  // Lets the server send the next message while one is being read.
  "grpc-node.flow_control_window": 2 << 20,
};

/** With several addresses, ping more often, to fail over soon when a node hangs. */
const OF_SEVERAL: grpc.ChannelOptions = {
  "grpc.keepalive_time_ms": 10_000,
  "grpc.keepalive_timeout_ms": 10_000,
};

/** A channel to each address, and the rules for calls on them. */
export class Connection {
  readonly stubs: readonly grpc.Client[];
  /** The channel that calls use, until it is unavailable or a call times out. */
  stub: grpc.Client;
  // Private, so that printing a view does not show the token.
  readonly #headers = new grpc.Metadata();
  readonly #options: ClientOptions;
  /** What to call when the connection is closed. */
  readonly closers = new Set<() => void>();
  closed = false;

  constructor(
    readonly address: string,
    options: ClientOptions,
  ) {
    checkNames(options, CLIENT_OPTIONS);
    checkRecord(options.headers, "headers");
    this.#options = options;
    for (const [name, value] of Object.entries(options.headers ?? {}))
      this.#headers.set(name, value);
    if (options.token !== undefined) {
      if (this.#headers.get("authorization").length > 0)
        throw new TypeError("the token is sent as 'authorization'; leave that out of the headers");
      this.#headers.set("authorization", bearer(options.token));
    }
    const addresses =
      typeof address === "string" && !options.channel
        ? address.split(",").map((one) => one.trim())
        : [address];
    const targets = options.channel ? addresses : addresses.map(target);
    this.stubs = addresses.map((one, at) => {
      const { credentials, channelOptions } = securityOf(one, options);
      return new grpc.Client(targets[at]!, credentials, {
        ...CHANNEL_OPTIONS,
        ...(addresses.length > 1 && OF_SEVERAL),
        // A proxy cannot reach this machine's loopback, and would see the token.
        ...(LOOPBACK.test(one) && { "grpc.enable_http_proxy": 0 }),
        ...options.channelOptions,
        ...channelOptions,
        channelOverride: options.channel,
      });
    });
    this.stub = this.stubs[0]!;
  }

  get headers(): grpc.Metadata {
    return this.#headers;
  }

  get options(): ClientOptions {
    return this.#options;
  }

  /** Makes later calls try another server before this one. */
  leave(stub: grpc.Client): void {
    if (stub === this.stub)
      this.stub = this.stubs[(this.stubs.indexOf(stub) + 1) % this.stubs.length]!;
  }

  close(): void {
    this.closed = true;
    for (const closer of this.closers) closer();
    if (!this.options.channel) for (const stub of this.stubs) stub.close();
  }
}

function securityOf(address: string, options: ClientOptions): Security {
  const { tls, credentials, channel } = options;
  if (!tls) return { credentials: credentials ?? grpc.credentials.createInsecure() };
  if (credentials || channel) throw new TypeError("give only one of tls, credentials and channel");
  if (tls !== true && typeof tls !== "object")
    throw new TypeError("tls must be true, or an object such as { ca: 'ca.pem' }");
  if (tls !== true) checkNames(tls, ["ca", "cert", "key"], "tls");
  const host = ADDRESS.exec(address)?.[1]?.replace(/[[\]]/g, "") ?? "";
  return tlsFor(host, tls === true ? {} : tls, options.channelOptions);
}

function target(address: string): string {
  const parts = ADDRESS.exec(address);
  if (typeof address !== "string" || !parts || Number(parts[2] ?? DEFAULT_PORT) > 65_535) {
    throw new TypeError(
      `'${address}' is not an address; give HOST:PORT, such as 127.0.0.1:${DEFAULT_PORT}`,
    );
  }
  return `dns:///${address}${parts[2] ? "" : `:${DEFAULT_PORT}`}`;
}
