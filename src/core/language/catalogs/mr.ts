import type { Catalog } from "../phrases.ts";

export const MR = {} as Catalog;
