/** A real server with default limits. */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { env } from "node:process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

/** The words of the command, one a line. */
const [PROGRAM, ...WORDS] = env.CONSOLE_TEST_COMMAND?.split("\n") ?? [
  fileURLToPath(new URL("../../../suffixd", import.meta.url)),
];

const CERTIFICATE =
  "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=localhost -keyout key.pem -out cert.pem";

export async function startServer(files, { tokens, tls }) {
  const folder = await mkdtemp(join(tmpdir(), "suffixd-console-"));
  const exec = (program, words) => promisify(execFile)(program, words, { cwd: folder });
  const run = async (...words) => (await exec(PROGRAM, [...WORDS, ...words])).stdout;
  const write = async (name, content) => {
    await writeFile(join(folder, name), content);
    return join(folder, name);
  };
  const createToken = async (name) =>
    (await run("token", "create", name, "--scope", "read", "--tokens", "keys")).trim();

  await Promise.all(Object.entries(files).map(([name, content]) => write(name, content)));
  const options = "--data data --listen 127.0.0.1:0 --http 127.0.0.1:0 --json".split(" ");
  const token = tokens ? await createToken("reader") : undefined;
  if (tokens) {
    options.push("--tokens", "keys");
  }
  if (tls) {
    await exec("openssl", CERTIFICATE.split(" "));
    options.push("--tls-cert", "cert.pem", "--tls-key", "key.pem");
  }
  const words = [...WORDS, "serve", ...Object.keys(files), ...options];
  const server = spawn(PROGRAM, words, { cwd: folder });
  let log = "";
  server.stderr.on("data", (text) => (log += text));
  const ended = once(server, "close");
  for await (const line of createInterface({ input: server.stdout })) {
    const { http } = JSON.parse(line);
    if (http) {
      return {
        url: http,
        token,
        write,
        createToken,
        revokeToken: (name) => run("token", "revoke", name, "--tokens", "keys"),
        run: (...words) => run(...words, "--data", "data"),
        async stop() {
          server.kill();
          await ended;
          await rm(folder, { recursive: true });
        },
      };
    }
  }
  await ended;
  throw new Error(`the server did not start: ${log}`);
}
