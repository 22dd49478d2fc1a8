import type { Catalog } from "../phrases.ts";

export const JA = {} as Catalog;
