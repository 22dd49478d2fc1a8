import type { Catalog } from "../phrases.ts";

export const NO = {} as Catalog;
