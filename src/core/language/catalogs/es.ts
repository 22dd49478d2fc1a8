import type { Catalog } from "../phrases.ts";

export const ES = {} as Catalog;
