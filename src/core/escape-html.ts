import { visible } from "./text-width.ts";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

/** Text that stays text inside an HTML element or a double-quoted attribute. */
export function escapeHtml(text: string): string {
  return visible(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}
