import { defineConfig } from "vitest/config";
import { BUILT_IN, builtInModule } from "./build/built-in.ts";
import { FORM_SOURCES, formModule } from "./build/forms.ts";

export default defineConfig({
  plugins: [
    { name: "forms", load: (id) => (FORM_SOURCES.test(id) ? formModule(id) : undefined) },
    {
      name: "built-in",
      resolveId: (id) => (BUILT_IN.test(id) ? `\0${id}` : undefined),
      load: (id) => (BUILT_IN.test(id.slice(1)) ? builtInModule(id.slice(1)) : undefined),
    },
  ],
  test: {
    include: ["test/**/*.test.{ts,tsx}"],
    // Machines share no state, and loading the engine again for each file would take longer than most files' tests.
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
