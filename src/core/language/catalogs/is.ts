import type { Catalog } from "../phrases.ts";

export const IS = {} as Catalog;
