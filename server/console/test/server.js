/** A real server with a token, and the collections that the tests look at. */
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

export const NAME = `<img src=x onerror="window.ran=1">&amp;#?.html`;
export const MARKUP = `<script>window.ran=1</script><b id="bold">é</b>`;
export const QUOTE = "A lighthouse keeper counts the ships that pass in the night";

let state = 1;
export const GENOME = Array.from({ length: 3000 }, () => {
  state = (state * 48271) % 2147483647;
  return "ACGT"[(state >> 8) % 4];
}).join("");

const COLLECTIONS = {
  docs: [
    { id: NAME, text: `before ${MARKUP} after\n\u202e${QUOTE}.\n`, note: MARKUP },
    { id: "log.txt", text: Array.from({ length: 230 }, (_, at) => `needle ${at}\n`).join("") },
  ],
  fruit: [{ id: NAME, text: "banana<b>" }],
  ids: [{ id: "one", input_ids: [5, 70000, 7, 5, 70000, 9] }],
};

export async function startServer() {
  const folder = await mkdtemp(join(tmpdir(), "suffixd-console-"));
  const run = (...words) => promisify(execFile)(PROGRAM, [...WORDS, ...words], { cwd: folder });
  const files = ["genome"];
  await writeFile(join(folder, "genome"), `><i>chr1</i>\n${GENOME}\n`);
  for (const [index, records] of Object.entries(COLLECTIONS)) {
    files.push(index);
    const lines = records.map((record) => JSON.stringify(record));
    await writeFile(join(folder, files.at(-1)), lines.join("\n"));
  }
  const { stdout } = await run("token", "create", "reader", "--scope", "read", "--tokens", "keys");
  const options = "--data data --listen 127.0.0.1:0 --http 127.0.0.1:0 --tokens keys --json";
  const server = spawn(PROGRAM, [...WORDS, "serve", ...files, ...options.split(" ")], {
    cwd: folder,
  });
  let log = "";
  server.stderr.on("data", (text) => (log += text));
  const ended = once(server, "close");
  for await (const line of createInterface({ input: server.stdout })) {
    const { http } = JSON.parse(line);
    if (http) {
      return {
        url: http,
        token: stdout.trim(),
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
