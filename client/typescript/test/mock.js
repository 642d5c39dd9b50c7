import { Server, ServerCredentials } from "@grpc/grpc-js";
import { Client } from "suffixd";
import { INDEX, SEARCH, TREE } from "../dist/transport/services.js";

/** Serves handlers on loopback until the test ends. Each may use its call as a two-way stream. */
export async function mock(t, handlers) {
  const server = new Server();
  for (const [name, handler] of Object.entries(handlers)) {
    const { path, requestType, responseType } = SEARCH[name] ?? INDEX[name] ?? TREE[name];
    const serialize = (response) =>
      Buffer.from(responseType.encode(responseType.fromPartial(response)).finish());
    server.register(path, handler, serialize, (bytes) => requestType.decode(bytes), "bidi");
  }
  const port = await new Promise((resolve, reject) => {
    server.bindAsync("127.0.0.1:0", ServerCredentials.createInsecure(), (error, bound) =>
      error ? reject(error) : resolve(bound),
    );
  });
  const address = `127.0.0.1:${port}`;
  const client = new Client(address);
  t.after(() => {
    client.close();
    server.forceShutdown();
  });
  return { client, address, server, docs: client.index("docs") };
}
