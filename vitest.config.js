import { defineConfig } from "vitest/config";

// Long fuzzing and property runs are named *.deep.test.ts. `npm run test:deep` runs them, and `npm test` all the others.
const DEEP = "test/**/*.deep.test.ts";
// test/external is a package of its own, with heavy tools and its own test command.
const NEVER = ["**/node_modules/**", "test/external/**"];

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "deep" ? DEEP : "test/**/*.test.ts"],
    exclude: mode === "deep" ? NEVER : [...NEVER, DEEP],
    chaiConfig: { truncateThreshold: 400 },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
