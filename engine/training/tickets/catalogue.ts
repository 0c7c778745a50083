import catalogue from "built-in:tickets";
import type { Catalogue } from "./schema.ts";

export const CAUSES: Catalogue["causes"] = catalogue.causes;
export const SYMPTOMS: Catalogue["symptoms"] = catalogue.symptoms;
export const COMMON: Catalogue["common"] = catalogue.common;
