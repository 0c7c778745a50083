/** A SCORM 1.2 package: the page as its one shareable content object, and the manifest that says so. */
import { createHash } from "node:crypto";
import { strToU8, zipSync } from "fflate";
import { InputError } from "../../engine/efi/input-error.ts";
import type { Course } from "../../engine/training/course/course.ts";
import { markup } from "../export/markup.ts";
import { MAX_SUSPEND_DATA, suspend } from "./suspend-data.ts";

const PAGE = "index.html";

/** Content Aggregation Model, 2.3.5.3.1.1. */
const MAX_TITLE_LENGTH = 200;

/** Room for the steps of the task in hand. */
const SPARE = 1000;

/** So that one course always gives the same bytes. */
const MODIFIED = "2000-01-01T00:00:00";

function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

/** It has no `masteryscore`: with one, a system would fail whoever leaves a course half done. */
function manifest({ title: whole, seed }: Course): string {
  const title = [...whole].slice(0, MAX_TITLE_LENGTH).join("");
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="postlock-${digestOf(`${whole}/${seed}`)}" version="1"
  xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>${title}</title>
      <item identifier="item" identifierref="page">
        <title>${title}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="${PAGE}">
      <file href="${PAGE}"/>
    </resource>
  </resources>
</manifest>
`.source;
}

/** Throws an InputError if the system could not keep even a score for each task. */
function checkRoom({ entries }: Course): void {
  const attempts = entries.map(({ id }, i) => ({ id, finished: true, score: i, steps: [] }));
  if (suspend({ trainee: "", copy: "" }, attempts).length > MAX_SUSPEND_DATA - SPARE)
    throw new InputError("a learning system has no room for so many lessons with such long file names; shorten them");
}

export function scormPackage(course: Course, page: string): Uint8Array {
  checkRoom(course);
  return zipSync({ "imsmanifest.xml": strToU8(manifest(course)), [PAGE]: strToU8(page) }, { mtime: MODIFIED });
}
