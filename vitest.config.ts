import { defineConfig } from "vitest/config";
import { FORM_SOURCES, formModule } from "./build/forms.ts";

export default defineConfig({
  plugins: [{ name: "forms", load: (id) => (FORM_SOURCES.test(id) ? formModule(id) : undefined) }],
  test: { include: ["test/**/*.test.{ts,tsx}"], maxWorkers: "100%", testTimeout: 60_000, hookTimeout: 120_000 },
});
