import { expect, LESSONS, test, violations } from "./fixtures.js";

const figures = (page) => page.locator("article figure");

async function openChapter(page, route) {
  await page.goto(`./#/learn/${route}`);
  await expect(figures(page).first()).toBeAttached();
}

async function readToTheEnd(page) {
  await page.locator(".fold").evaluateAll((folds) => {
    for (const fold of folds) fold.open = true;
  });
  for (const figure of await figures(page).all()) {
    await figure.scrollIntoViewIfNeeded();
    await expect(figure.locator(".stage").first()).toBeVisible();
  }
}

for (const route of LESSONS) {
  test(`the ${route} chapter draws every figure, fits a phone and passes axe`, async ({ page }) => {
    await page.setViewportSize({ width: 360, height: 740 });
    await openChapter(page, route);
    await readToTheEnd(page);
    await expect(page.locator("figure > .problem:not(:empty)")).toHaveCount(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    expect(await violations(page)).toEqual([]);
  });
}

test("figures load as they come into view, and all of them for print", async ({ page }) => {
  await openChapter(page, "subset-sum");
  await expect(figures(page).first().locator(".stage")).toBeVisible();
  await expect(figures(page).last().locator(".placeholder")).toBeAttached();
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  expect(await page.locator("figure .placeholder").count()).toBe(0);
});

test("by keyboard, a figure steps and a slider in a sentence reruns the next figure", async ({ page }) => {
  await openChapter(page, "subset-sum");
  await readToTheEnd(page);
  const stepped = figures(page).nth(1);
  const before = await stepped.locator(".narration").textContent();
  await stepped.getByRole("button", { name: "Step forward" }).focus();
  await page.keyboard.press("ArrowRight");
  await expect(stepped.locator(".narration")).not.toHaveText(before);

  const slider = page.locator(".inline-slider input").last();
  const number = Number((await slider.getAttribute("aria-label")).match(/figure (\d+)/)[1]);
  const driven = figures(page).nth(number - 1);
  const narrated = await driven.locator(".narration").textContent();
  await slider.press("End");
  await expect(driven.locator(".narration")).not.toHaveText(narrated);

  const words = await driven.locator(".narration").textContent();
  await driven.getByRole("link", { name: "Open in the player" }).press("Enter");
  await expect(page.locator("#narration")).toHaveText(words);
});

test("the home page knows where the reader stopped, and what they finished", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("link", { name: "Start the course" }).click();
  const heading = await page.locator("article > h2").nth(1).textContent();
  await page.locator(".contents").getByRole("link", { name: heading }).click();
  await expect(page.locator(".contents [aria-current]")).toHaveText(heading);

  await page.goto("./");
  await expect(page.getByText(`You stopped at “${heading}”.`)).toBeVisible();
  await page.getByRole("link", { name: /^Go on with/ }).click();
  await expect(page.getByRole("heading", { name: heading })).toBeInViewport();
  await page.locator(".contents").getByRole("link", { name: "Your turn" }).click();
  await expect(page.locator(".contents [aria-current]")).toHaveText("Your turn");

  await page.goto("./");
  await expect(page.locator(".course > li").first()).toContainText("✓ Read");
  const second = await page.locator(".course h2").nth(1).textContent();
  await expect(page.getByRole("link", { name: `Go on with ${second}` })).toBeVisible();
});

test("a mistake in a chapter's file is named", async ({ page }) => {
  await page.route("**/chapters/folding.txt", (route) => route.fulfill({ body: "# T\n\n[x](#/folding?edit=colour)" }));
  await page.goto("./#/learn/folding");
  await expect(page.getByText("the lesson has no field “colour”")).toBeVisible();
});
