import type { Catalog } from "../phrases.ts";

export const ZH_TW = {} as Catalog;
