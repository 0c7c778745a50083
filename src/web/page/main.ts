import type { PageData } from "../messages.ts";
import { byId, notify } from "./dom.ts";
import { LearningSystem } from "./learning-system.ts";
import { Page } from "./page.ts";
import { Program } from "./program.ts";
import { fontIsLoaded } from "./screen.ts";

const NO_SYSTEM =
  "No learning system was found around this page, so nothing is reported. Download your result at the end, and hand it in.";

const program = new Program();
const data: PageData = JSON.parse(byId("data").textContent ?? "");
const system = data.scorm ? LearningSystem.connect() : undefined;
if (data.scorm && !system) notify(NO_SYSTEM);
// xterm.js measures a cell once, so the font has to be there.
fontIsLoaded().then(() => new Page(program, data, system));
