// The build reads and checks the YAML behind these modules: see build/built-in.ts.

declare module "built-in:lessons" {
  const lessons: readonly { readonly id: string; readonly data: import("./lesson/schema.ts").LessonData }[];
  export default lessons;
}

declare module "built-in:tickets" {
  const catalogue: import("./tickets/schema.ts").Catalogue;
  export default catalogue;
}

declare module "built-in:glossary" {
  /** Each term with its meaning. */
  const glossary: Readonly<Record<string, string>>;
  export default glossary;
}
