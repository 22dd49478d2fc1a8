import type { Catalog } from "../phrases.ts";

export const KO = {} as Catalog;
