import { unzipSync } from "npm:fflate@0.8.3";

/** The text of each file in a zip, such as a Word file, by its path. */
export const unzipText = (bytes) =>
  Object.fromEntries(
    Object.entries(unzipSync(bytes)).map(([path, data]) => [path, new TextDecoder().decode(data)]),
  );
