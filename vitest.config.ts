import { defineConfig } from "vitest/config";

export default defineConfig({
  ssr: { resolve: { conditions: ["@tfm/source", "node"] } },
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "{examples,scripts,testing}/*.test.ts"],
    setupFiles: ["testing/setup.ts"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
