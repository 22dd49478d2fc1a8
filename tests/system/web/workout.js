/** All that takes one way in Node and another in a browser. It runs in both. */

/** Enough for the kernel of long models, and for the CSV workers to start with rows to spare. */
const ROWS = 1_200_000;
const BYTES_FOR_WORKERS = 96_000_000;
/** Makes the file larger than that. */
const FILLER = "z".repeat(75);

const magicOf = (bytes) => String.fromCharCode(...bytes.subarray(0, 4));

/** Rows on the line y = 3 + 2x, in pairs one above and one below it. The last wait for a worker. */
async function* longFile(workerHasStarted) {
  const lines = Array.from({ length: ROWS }, (_, row) => {
    const x = (row >> 1) % 1000;
    return `${x},${3 + 2 * x + (row % 2 ? 1 : -1)},group ${row % 3},${FILLER}\n`;
  });
  const bytes = new TextEncoder().encode(`x,y,group,filler\n${lines.join("")}`);
  if (bytes.length <= BYTES_FOR_WORKERS) throw new Error("the file is too short for workers");
  yield bytes.subarray(0, BYTES_FOR_WORKERS);
  if (navigator.hardwareConcurrency > 1) await workerHasStarted;
  yield bytes.subarray(BYTES_FOR_WORKERS);
}

/** The results, which must equal `EXPECTED`. `gzip` has the bytes of a column x, packed. */
export async function workout(summa, gzip, workerHasStarted) {
  const { readCsv, readData, tblSummary } = summa;
  const packed = Uint8Array.from(gzip);
  const pictured = tblSummary(summa.exampleTrial(), { include: ["age"] }).addHistogram();
  const word = await pictured.toDocx();
  const long = await readCsv(longFile(workerHasStarted));
  return {
    gzip: [
      (await readCsv(new File([packed], "x.csv.gz"))).column("x"),
      (await readData(packed)).column("x"),
    ],
    hasPicture: pictured.toHtml({ inlineStyles: true }).includes("data:image/png;base64,iVBOR"),
    word: magicOf(word),
    template: magicOf(await pictured.toDocx({ template: new File([word], "journal.docx") })),
    pdf: magicOf(await pictured.toPdf()),
    rtf: pictured.toRtf().includes("\\pngblip"),
    excel: (await readData(await pictured.toXlsx())).nrow > 0,
    counts: long.count("group").column("n"),
    line: summa.lm("y ~ x", long).coefficients.map(({ estimate }) => estimate.toFixed(8)),
  };
}

export const EXPECTED = {
  gzip: [[1, 2, 6], [1, 2, 6]],
  hasPicture: true,
  word: "PK\x03\x04",
  template: "PK\x03\x04",
  pdf: "%PDF",
  rtf: true,
  excel: true,
  counts: [ROWS / 3, ROWS / 3, ROWS / 3],
  line: ["3.00000000", "2.00000000"],
};

/** What to pack for `workout`. */
export const SHORT_FILE = "x\n1\n2\n6\n";
