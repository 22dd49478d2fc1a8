import { tblSummary } from "@summa/tables";

postMessage(tblSummary({ smoker: [true, false] }).toTypst());
