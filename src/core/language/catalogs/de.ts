import type { Catalog } from "../phrases.ts";

export const DE = {} as Catalog;
