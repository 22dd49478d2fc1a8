import type { Catalog } from "../phrases.ts";

export const ZH_CN = {} as Catalog;
