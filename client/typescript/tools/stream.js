// Streams occurrences in index order, three times, and prints what each run took.
import { readFileSync } from "node:fs";
import { Client } from "suffixd";

// On Linux, maxRSS also counts the process that this one was forked from.
function peakKibibytes() {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS;
  const status = readFileSync("/proc/self/status", "utf8");
  return Number(/VmHWM:\s*(\d+)/.exec(status)[1]);
}

const [address, index, pattern, limit] = process.argv.slice(2);
const client = new Client(address);
for (let run = 0; run < 3; run++) {
  const began = performance.now();
  let occurrences = 0;
  let sum = 0n;
  for await (const { starts } of client
    .index(index)
    .locate([pattern], { limit: Number(limit) })
    .batches()) {
    occurrences += starts.length;
    sum += BigInt(starts.reduce((total, start) => total + start, 0));
  }
  const seconds = (performance.now() - began) / 1000;
  const peak = peakKibibytes() * 1024;
  console.log(
    `{"occurrences": ${occurrences}, "sum_of_starts": ${sum}, "seconds": ${seconds}, "peak_rss_bytes": ${peak}}`,
  );
}
client.close();
