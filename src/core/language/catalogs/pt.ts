import type { Catalog } from "../phrases.ts";

export const PT = {} as Catalog;
