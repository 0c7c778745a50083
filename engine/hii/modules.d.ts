// The build compiles these files: see build/forms.ts.

declare module "*.vfr" {
  /** The form set, with the strings of the `.uni` of the same name. */
  const forms: import("./model.ts").FormPackage;
  export default forms;
}

declare module "*.uni" {
  const strings: import("./model.ts").Translations;
  export default strings;
}
