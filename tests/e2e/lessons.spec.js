import { button, downloaded, expect, LESSONS, narration, open, playToEnd, settled, test } from "./fixtures.js";

for (const lesson of LESSONS) {
  test(`${lesson}: every example plays to its end`, async ({ page }) => {
    await open(page, lesson);
    for (const label of await page.getByLabel("Example").locator("option").allTextContents()) {
      await page.getByLabel("Example").selectOption({ label });
      await settled(page);
      await playToEnd(page);
    }
  });

  test(`${lesson}: the player fits a laptop, and a phone never scrolls sideways`, async ({ page }) => {
    await open(page, lesson);
    await expect(page.locator(".player")).toBeInViewport({ ratio: 1 });
    await page.setViewportSize({ width: 360, height: 740 });
    await button(page, "Last step").click();
    await button(page, "This step as a table").click();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
}

test("the home page pictures each lesson and leads to it", async ({ page }) => {
  await page.goto("./");
  await expect(page.locator(".cover")).toHaveCount(LESSONS.length);
  for (const cover of await page.locator(".cover").all()) {
    await cover.scrollIntoViewIfNeeded();
    await expect(cover.locator(".stage")).toBeVisible();
  }
  await page.locator(".course > li").nth(1).getByRole("link", { name: "Player" }).click();
  await expect(narration(page)).toContainText("add up to 57");
});

test("pasted numbers are balanced", async ({ page }) => {
  await open(page, "subset-sum?weights=1+2+3+10&k=2");
  await page.getByLabel("Numbers").fill("1.5\n2.5\r\n4\n");
  await expect(narration(page)).toContainText("add up to 8");
  await button(page, "Last step").click();
  await expect(narration(page)).toContainText("RBkSP’s 0 equals brute force");
});

test("pointing at a true cell shows its subset", async ({ page }) => {
  await open(page, "subset-sum?v=1&weights=1+2+3+10&k=2&step=25");
  await page.locator(".cursor .body").hover({ force: true });
  await expect(page.locator(".tip text")).toHaveText("{10} makes 10");
});

test("an example loads the input on which the method fails", async ({ page }) => {
  await open(page, "subset-sum");
  await page.getByLabel("Example").selectOption({ label: "Three groups, optimum missed" });
  await expect(page.getByLabel("Numbers")).toHaveValue("1 1 1 2");
  await settled(page);
  await button(page, "Last step").click();
  await expect(narration(page)).toContainText("brute force finds 0.44");
});

test("the switch shows Meld as printed", async ({ page }) => {
  await open(page, "folding?v=1&weights=30+30+15+13+3+2&k=2&algorithm=meld&step=999");
  await expect(narration(page)).toContainText("tie, with a spread of 1");
  await page.getByLabel("Meld as printed").check();
  await settled(page);
  await button(page, "Last step").click();
  await expect(narration(page)).toContainText("against Meld’s 53");
});

test("a seed gives the same random numbers again", async ({ page }) => {
  await open(page, "folding");
  await button(page, "Random").click();
  const first = await page.getByLabel("Numbers").inputValue();
  await button(page, "Random").click();
  await expect(page.getByLabel("Numbers")).not.toHaveValue(first);
  await page.getByLabel("Random settings").click();
  await page.getByLabel("Seed").fill("1");
  await expect(page.getByLabel("Numbers")).toHaveValue(first);
});

test("an input too large to animate still gets its answer", async ({ page }) => {
  await open(page, "folding");
  await page.getByLabel("Numbers").fill("7 ".repeat(40_000));
  await expect(narration(page)).toContainText("the spread is 0, which is proven best");
  const json = await downloaded(page, () => button(page, "Save the whole answer as JSON").click());
  expect(JSON.parse(json).groups.flat()).toHaveLength(40_000);
});

for (const [label, text, message] of [
  ["Numbers", "", "the list is empty"],
  ["Numbers", "3 -4", "“-4” is negative"],
  ["Numbers", "3 <b>four</b>", "“<b>four</b>” is not a number"],
  ["Numbers", "1,5 2,5", "one number or several"],
  ["Numbers", "1e30", "too large"],
  ["Numbers", "900000000000 800000000000", "table would be"],
  ["Groups k", "0", "must be from 1"],
  ["Threshold L", "x", "not a number"],
]) {
  test(`“${text}” in ${label} gets a message and stays`, async ({ page }) => {
    await open(page, "subset-sum");
    await page.getByLabel(label).fill(text);
    await expect(page.locator("#problem")).toContainText(message);
    await expect(page.getByLabel(label)).toHaveAttribute("aria-invalid", "true");
    await page.reload();
    await expect(page.getByLabel(label)).toHaveValue(text);
  });
}
