import { createPrivateKey, X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import { checkServerIdentity } from "node:tls";
import {
  type ChannelCredentials,
  type ChannelOptions,
  credentials,
  type VerifyOptions,
} from "@grpc/grpc-js";

/** The path of a PEM file, or its content. */
export type Pem = string | URL | Uint8Array;

export interface TlsOptions {
  /** The only authorities to trust; by default, those that Node trusts. */
  ca?: Pem;
  /** A client certificate, followed by any chain. */
  cert?: Pem;
  /** That certificate's key, with no password. */
  key?: Pem;
}

export interface Security {
  credentials: ChannelCredentials;
  channelOptions?: ChannelOptions;
}

const PEM_START = "-----BEGIN";
const SERVER_NAME = "grpc.ssl_target_name_override";

/**
 * grpc-js sends any host as the server's name, and Node 25 refuses an IP address there. So the SDK
 * sends a placeholder name, and still checks the certificate against the address.
 */
export function tlsFor(host: string, files: TlsOptions, given: ChannelOptions = {}): Security {
  if (!isIP(host) || given[SERVER_NAME]) return { credentials: tlsCredentials(files, {}) };
  return {
    credentials: tlsCredentials(files, {
      checkServerIdentity: (_, certificate) => checkServerIdentity(host, certificate),
    }),
    channelOptions: { [SERVER_NAME]: "unnamed.invalid" },
  };
}

/** Checks the files, since Node ignores some faults, which would then look like the server's. */
function tlsCredentials({ ca, cert, key }: TlsOptions, verify: VerifyOptions): ChannelCredentials {
  if ((cert === undefined) !== (key === undefined))
    throw new TypeError("a client certificate goes with its key; give both tls.cert and tls.key");
  const roots = ca === undefined ? null : load(ca, "ca", (pem) => new X509Certificate(pem)).pem;
  if (cert === undefined || key === undefined)
    return credentials.createSsl(roots, null, null, verify);
  const chain = load(cert, "cert", (pem) => new X509Certificate(pem));
  const secret = load(key, "key", createPrivateKey);
  if (!chain.parsed.checkPrivateKey(secret.parsed))
    throw new TypeError("tls.key is not the key of tls.cert; give files that belong together");
  return credentials.createSsl(roots, secret.pem, chain.pem, verify);
}

/** Returns the value of the header `authorization`. */
export function bearer(token: string): string {
  if (typeof token !== "string" || !/^[!-~]+$/.test(token.trim())) {
    throw new TypeError(
      "the token is empty or has characters that none has; give what 'suffixd token create' printed",
    );
  }
  return `Bearer ${token.trim()}`;
}

function load<T>(source: Pem, name: string, parse: (pem: Buffer) => T): { pem: Buffer; parsed: T } {
  const isFile =
    source instanceof URL || (typeof source === "string" && !source.includes(PEM_START));
  try {
    const pem = isFile ? readFileSync(source) : Buffer.from(source);
    if (!pem.includes(PEM_START)) throw new Error("it is not PEM");
    return { pem, parsed: parse(pem) };
  } catch (cause) {
    const what = `tls.${name}${isFile ? ` in ${String(source)}` : ""}`;
    const remedy = `give a PEM file that can be read${name === "key" ? ", with no password" : ""}`;
    throw new TypeError(`cannot use ${what} (${(cause as Error).message}); ${remedy}`, { cause });
  }
}
