/** This release of summa. A test checks that it is the version in deno.json. */
export const VERSION = "0.1.0";
