import { Client, Utf8Offsets } from "suffixd";

const client = new Client(process.env.SUFFIXD_SERVER ?? "127.0.0.1:7979");
const name = `example-${process.pid}`;
const text = "😀 a needle in a haystack of needles";
const { version } = await client
  .index(name)
  .write([{ name: "a.txt", content: text }], { create: true });

const docs = client.index(name).at(version);
const offsets = new Utf8Offsets(text);
for await (const hit of docs.locate(["needle"], { order: "document" })) {
  console.log(hit.document.name, hit.start, offsets.slice(hit.start, hit.end));
}

const node = await docs.tree().find("nee");
console.log(node?.string, node?.count);

await client.deleteIndex(name);
client.close();
