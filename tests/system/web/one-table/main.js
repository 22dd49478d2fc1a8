import { tblSummary } from "@summa/tables";

const data = { arm: ["A", "A", "A", "B"], smoker: [true, false, false, true] };
document.body.innerHTML = tblSummary(data, { by: "arm" }).toHtml();
