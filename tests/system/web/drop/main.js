import * as summa from "@summa/tables";
import { workout } from "../workout.js";

function linkTo(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes]));
  return Object.assign(document.createElement("a"), { href, download: name, text: `${name} ` });
}

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", async (event) => {
  event.preventDefault();
  const data = await summa.readData(event.dataTransfer.files[0]);
  const table = summa.tblSummary(data, { by: "arm", include: ["age", "sex"] }).addP();
  const plot = summa.survfit("Surv(months, death) ~ arm", data).plot();
  document.body.innerHTML = table.toHtml() + await plot.toSvg();
  document.body.append(
    linkTo("table.docx", await table.toDocx()),
    linkTo("table.xlsx", await table.toXlsx()),
    linkTo("table.pdf", await table.toPdf()),
    linkTo("report.docx", await summa.renderReport("docx", ["# Results", table, plot])),
  );
});

Object.assign(globalThis, { summa, workout });
