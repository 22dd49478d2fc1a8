import type { Catalog } from "../phrases.ts";

export const FR = {} as Catalog;
