import { DE } from "./catalogs/de.ts";
import { ES } from "./catalogs/es.ts";
import { FR } from "./catalogs/fr.ts";
import { GU } from "./catalogs/gu.ts";
import { HI } from "./catalogs/hi.ts";
import { IS } from "./catalogs/is.ts";
import { JA } from "./catalogs/ja.ts";
import { KO } from "./catalogs/ko.ts";
import { MR } from "./catalogs/mr.ts";
import { NL } from "./catalogs/nl.ts";
import { NO } from "./catalogs/no.ts";
import { PT } from "./catalogs/pt.ts";
import { SV } from "./catalogs/sv.ts";
import { ZH_CN } from "./catalogs/zh-cn.ts";
import { ZH_TW } from "./catalogs/zh-tw.ts";
import type { Language } from "./languages.ts";

/** The translation of each English phrase, in every other language. */
export type Catalogs = Readonly<Record<Exclude<Language, "en">, Readonly<Record<string, string>>>>;

/** The catalogs. Only what can choose a language imports them, so that a bundle can do without. */
export const CATALOGS: Catalogs = {
  "de": DE,
  "es": ES,
  "fr": FR,
  "gu": GU,
  "hi": HI,
  "is": IS,
  "ja": JA,
  "ko": KO,
  "mr": MR,
  "nl": NL,
  "no": NO,
  "pt": PT,
  "sv": SV,
  "zh-cn": ZH_CN,
  "zh-tw": ZH_TW,
};
