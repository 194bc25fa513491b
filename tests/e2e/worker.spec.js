import { button, expect, narration, open, test } from "./fixtures.js";

// Each test replaces what the running worker does with its next job.
const sabotage = (page, body) => page.workers()[0].evaluate(`self.onmessage = () => { ${body} }; 0`);

test("Stop ends a busy worker", async ({ page }) => {
  await open(page, "subset-sum");
  await sabotage(page, "for (;;);");
  const closed = new Promise((resolve) => page.workers()[0].on("close", resolve));
  await page.getByLabel("Numbers").fill("4 5 6");
  await button(page, "Stop").click();
  await closed;
  await button(page, "Run again").click();
  await expect(narration(page)).toContainText("add up to 15");
});

test("a crashed worker gives a message and is replaced", async ({ page, errors }) => {
  await open(page, "subset-sum");
  await sabotage(page, "throw new WebAssembly.RuntimeError('unreachable');");
  await page.getByLabel("Numbers").fill("4 5 6");
  await expect(page.getByRole("status").first()).toContainText("The solver crashed");
  await expect(page.getByLabel("Numbers")).toHaveValue("4 5 6");
  await button(page, "Run again").click();
  await expect(narration(page)).toContainText("add up to 15");
  expect(errors.splice(0).filter((error) => !error.includes("unreachable"))).toEqual([]);
});

test("a worker from another build is not trusted", async ({ page, context }) => {
  const body = 'postMessage({ build: "older" })';
  // The page loads this script first, and then each worker does.
  let loads = 0;
  await context.route(/boot\.js/, (route) =>
    loads++ ? route.fulfill({ contentType: "text/javascript", body }) : route.continue(),
  );
  await open(page, "subset-sum");
  await expect(page.getByRole("status").first()).toContainText("Reload the page");
});
