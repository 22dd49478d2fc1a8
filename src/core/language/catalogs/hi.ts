import type { Catalog } from "../phrases.ts";

export const HI = {} as Catalog;
