import type { Catalog } from "../phrases.ts";

export const SV = {} as Catalog;
