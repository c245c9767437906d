import { defineConfig } from "vitest/config";

// Long fuzzing and property runs are named *.deep.test.ts. `npm run test:deep` runs them, and `npm test` all the others.
const DEEP = "**/*.deep.test.ts";
// test/external is a package of its own, with heavy tools and its own test command.
const NEVER = ["**/node_modules/**", "test/external/**"];

export default defineConfig(({ mode }) => {
  const [files, exclude] = mode === "deep" ? [DEEP, NEVER] : ["**/*.test.ts", [...NEVER, DEEP]];
  const common = { chaiConfig: { truncateThreshold: 400 }, testTimeout: 120_000, hookTimeout: 120_000 };
  return {
    test: {
      // By default one core is left idle, which on two cores is half of them.
      maxWorkers: "100%",
      projects: [
        // These share their processes, and so load the engine and each grammar once. They must not mock a module.
        { test: { ...common, name: "analyzers", include: [`test/analyzers/${files}`], exclude, isolate: false } },
        { test: { ...common, name: "rest", include: [`test/${files}`], exclude: [...exclude, "test/analyzers/**"] } },
      ],
    },
  };
});
