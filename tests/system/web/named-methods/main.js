import { exampleTrial, tblSummary, themeJournal } from "@summa/tables";

themeJournal("jama");
const adults = exampleTrial().filter((row) => row.age >= 18);
globalThis.table = tblSummary(adults, { by: "arm", include: ["age"] });
globalThis.finish = async () => (await import("./later.js")).finish(globalThis.table);
// A build leaves a URL outside, and the plugin must not try to load it. This one is never asked for.
globalThis.outside = () => import("http://127.0.0.1/outside.js");
globalThis.fromWorker = new Promise((resolve) => {
  const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  worker.onmessage = worker.onerror = ({ data, message }) => resolve(data ?? message);
});
