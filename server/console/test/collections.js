/** The collections that the tests look at. */

export const NAME = `<img src=x onerror="window.ran=1">&amp;#?.html`;
export const MARKUP = `<script>window.ran=1</script><b id="bold">é</b>`;
export const QUOTE = "A lighthouse keeper counts the ships that pass in the night";
export const LETTER = "Dear Zoë,\r\nthe ferry\r\nleaves at six,\r\nand not at nine.\r\n";

let state = 1;

export function random(length, letters = "ACGT") {
  return Array.from({ length }, () => {
    state = (state * 48271) % 2147483647;
    return letters[(state >> 8) % letters.length];
  }).join("");
}

export function turned(bases) {
  const complement = { A: "T", C: "G", G: "C", T: "A" };
  return [...bases]
    .reverse()
    .map((base) => complement[base])
    .join("");
}

export const GENOME = random(3000);
export const BACTERIUM = random(5_000_000);
export const ENTRIES = Array.from({ length: 25_000 }, () => random(24, "abcdefghijklmnop"));

const jsonl = (records) => records.map((record) => JSON.stringify(record)).join("\n");
const numbered = (count, word) =>
  Array.from({ length: count }, (_, at) => `${word} ${at + 1} of ${count}\n`).join("");

/** The files to serve. Each makes an index of its name. */
export const SMALL = {
  genome: `><i>chr1</i> E. coli K-12\n${GENOME}\n`,
  docs: jsonl([
    { id: NAME, text: `before ${MARKUP} after\n\u202e${QUOTE}.\n`, note: MARKUP },
    { id: "log.txt", text: Array.from({ length: 230 }, (_, at) => `needle ${at}\n`).join("") },
  ]),
  fruit: jsonl([{ id: NAME, text: "banana<b>" }]),
  ids: jsonl([{ id: "one", input_ids: [5, 70000, 7, 5, 70000, 9] }]),
};

export const ALL = {
  ...SMALL,
  large: `>chromosome\n${BACTERIUM}\n`,
  lexicon: jsonl([
    ...ENTRIES.map((entry, at) => ({ id: `e${at}`, text: `${entry} [Webster]` })),
    ...["; x", "; y", ".", " z"].map((rest) => ({ text: `[Webster]${rest} Webster.` })),
  ]),
  notes: jsonl([
    { id: "letter", text: LETTER, lang: "en" },
    { id: "accents", text: "Le café de la gare est fermé le dimanche, selon Zoë" },
    { id: "long", text: numbered(3000, "row"), about: numbered(300, "remark").split("\n") },
    { id: "lines", text: "one\ntwo a\none\ntwo b\nface it, faces" },
  ]),
  tickets: jsonl([
    { id: "a", text: "fault fault", n: 9, ts: "2024-05-01T23:30:00-02:00", host: "x", "a<b": 1 },
    { id: "b", text: "fault", n: 10, ts: "2024-05-01T12:00:00Z", host: "x" },
    { id: "c", text: "fault", n: 100, host: MARKUP, [MARKUP]: "yes" },
    { id: "d", text: "fault" },
    { id: "e", text: "fine", host: "z" },
  ]),
};
