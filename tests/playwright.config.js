import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./support/site.js";

export default defineConfig({
  testDir: "e2e",
  outputDir: "../target/e2e",
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  use: {
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    viewport: { width: 1366, height: 768 },
    launchOptions: chromiumOptions(),
  },
});
