import type { Catalog } from "../phrases.ts";

export const GU = {} as Catalog;
