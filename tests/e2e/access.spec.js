import { button, expect, LESSONS, narration, open, test, violations } from "./fixtures.js";

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing on any page in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.goto("./");
    await page.locator(".cover").first().scrollIntoViewIfNeeded();
    await page.locator(".cover .piece").first().waitFor();
    const found = await violations(page);
    for (const hash of [
      ...LESSONS,
      "solve",
      "lab?experiment=proposition-1",
      "carousel?view=planner",
      "folding?embed=1",
    ]) {
      await open(page, hash);
      found.push(...(await violations(page)));
    }
    await open(page, "fractional?weights=8+7+6+5+4&capacity=10&step=4&mode=predict");
    for (const name of ["Step forward", "Worksheet", "This step as a table", "Embed", "Try it yourself"]) {
      await button(page, name).click();
      found.push(...(await violations(page)));
    }
    await open(page, "solve");
    await button(page, "Import…").click();
    expect([...found, ...(await violations(page))]).toEqual([]);
  });
}

test("narration is announced when stepping, and silent during play", async ({ page }) => {
  await open(page, "folding");
  await expect(narration(page)).toHaveAttribute("aria-live", "polite");
  await button(page, "Play").click();
  await expect(narration(page)).toHaveAttribute("aria-live", "off");
});

test("each scene has a table, reached by keyboard with a visible focus", async ({ page }) => {
  for (const lesson of LESSONS) {
    await open(page, `${lesson}?step=999`);
    await page.getByLabel("Speed").focus();
    while ((await page.locator(":focus").textContent()) !== "This step as a table") await page.keyboard.press("Tab");
    await expect(page.locator(":focus")).toHaveCSS("outline-style", "solid");
    await page.keyboard.press("Enter");
    await expect(page.locator(".tools tbody tr").first()).toBeVisible();
  }
});
