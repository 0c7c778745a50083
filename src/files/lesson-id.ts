export const LESSON_FILE: RegExp = /\.ya?ml$/i;

/** A number in front of a file's name gives its place in the list, and is no part of its id. */
export function lessonId(name: string): string {
  return name.replace(/^\d+-/, "").replace(LESSON_FILE, "");
}
