import { button, expect, narration, open, position, test } from "./fixtures.js";

test("buttons, keys and the scrubber move through the steps", async ({ page }) => {
  await open(page, "fractional");
  const [, last] = await position(page);
  const moves = [
    [() => page.keyboard.press("ArrowRight"), 2],
    [() => page.keyboard.press("End"), last],
    [() => page.keyboard.press("ArrowLeft"), last - 1],
    [() => page.keyboard.press("Home"), 1],
    [() => button(page, "Step forward").click(), 2],
    [() => button(page, "Last step").click(), last],
    [() => button(page, "Step back").click(), last - 1],
    [() => button(page, "First step").click(), 1],
    [() => page.getByRole("slider").fill("13"), 14],
  ];
  for (const [move, step] of moves) {
    await move();
    await expect(page.locator(".counter")).toHaveText(`${step} / ${last}`);
  }
  await expect(page.locator(".code [aria-current]")).toContainText("λ ←");
  await page.keyboard.press("Space");
  await button(page, "Pause").click();
  await expect(button(page, "Play")).toBeVisible();
});

test("keys typed into a field do not drive the player", async ({ page }) => {
  await open(page, "fractional");
  await page.getByLabel("Sizes").press("End");
  expect((await position(page))[0]).toBe(1);
});

test("the address holds the input and the step", async ({ page }) => {
  await open(page, "fractional");
  await page.getByLabel("Capacity").fill("31/3");
  await expect(narration(page)).toContainText("31/3");
  await page.getByRole("slider").fill("9");
  await expect(page).toHaveURL(/v=3&weights=10\+8\+8\+8\+7\+7\+7\+5&capacity=31%2F3&step=9$/);
  const said = await narration(page).textContent();
  await page.reload();
  await expect(narration(page)).toHaveText(said);
});

test("pieces travel between steps", async ({ page }) => {
  await open(page, "folding");
  const places = await page.evaluate(async () => {
    const [piece, seen] = [document.querySelector(".piece .body"), new Set()];
    new MutationObserver(() => seen.add(piece.getAttribute("points"))).observe(piece, { attributes: true });
    document.querySelector('[aria-label="Step forward"]').click();
    await new Promise((resolve) => setTimeout(resolve, 1500));
    return seen.size;
  });
  expect(places).toBeGreaterThan(2);
});
