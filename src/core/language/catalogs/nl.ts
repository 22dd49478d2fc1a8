import type { Catalog } from "../phrases.ts";

export const NL = {} as Catalog;
