import { defineConfig } from "vitest/config";

export default defineConfig({
  // Without isolation, each worker loads mathjs once and not once a file.
  test: { include: ["test/**/*.test.ts"], isolate: false, testTimeout: 60_000, maxWorkers: 2 },
});
