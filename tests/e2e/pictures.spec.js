import { button, downloaded, expect, open, test } from "./fixtures.js";

const MANY = Array.from({ length: 96 }, (_, index) => 100 + index).join("+");
const LARGE_SCENE = `folding?weights=${MANY}&k=8&algorithm=lrm&show=both`;

async function middleOf(locator) {
  await locator.scrollIntoViewIfNeeded();
  const box = await locator.boundingBox();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** With real touch events, which the browser is free to take for a scroll. */
async function swipe(page, from, to) {
  const MOVES = 8;
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", from);
  for (let move = 1; move <= MOVES; move++) {
    const along = (axis) => from[axis] + ((to[axis] - from[axis]) * move) / MOVES;
    await touch("touchMove", { x: along("x"), y: along("y") });
  }
  await touch("touchEnd");
}

async function expectWholePlayerInView(page) {
  for (const part of [".player .stage", "#narration", ".transport"]) {
    await expect(page.locator(part)).toBeInViewport({ ratio: 0.99 });
  }
  expect((await page.locator(".player .stage").boundingBox()).height).toBeGreaterThan(200);
}

test.describe("by touch", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 360, height: 740 } });

  test("a piece is dragged in Try it, and the rest of the scene still scrolls", async ({ page }) => {
    await open(page, "subset-sum?weights=1+2+3+10&k=2&mode=try");
    const middle = await middleOf(page.locator(".puzzle"));
    await swipe(page, await middleOf(page.locator(".puzzle .piece", { hasText: "10" })), { ...middle, x: 310 });
    await expect(page.locator(".sidebar dd")).toHaveText(["0", "10"]);

    const scrolled = await page.evaluate(() => scrollY);
    await swipe(page, { ...middle, x: 230 }, { x: 230, y: middle.y - 150 });
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(scrolled);
  });

  test("a flight is dragged to another lane", async ({ page }) => {
    const flights = "flights.flight=CX+1*&flights.arrival=2026-01-09T06%3A10*&flights.bags=100*&flights.carousel=5*";
    await open(page, `carousel?carousels=5%2C+6&${flights}&view=planner`);
    await page.locator(".movable").scrollIntoViewIfNeeded();
    const flight = await middleOf(page.locator(".movable .piece"));
    await swipe(page, flight, { ...flight, y: flight.y + 180 });
    await expect(page).toHaveURL(/flights\.carousel=6/);
  });
});

test("an embed of 700 by 450 shows all of the player", async ({ page }) => {
  await page.setViewportSize({ width: 700, height: 450 });
  await open(page, "fractional?embed=1&step=12");
  await expectWholePlayerInView(page);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(450);
});

for (const [width, height] of [
  [800, 600],
  [360, 740],
  [740, 360],
]) {
  test(`presenting at ${width} by ${height} shows all of the player`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await open(page, "fractional?step=12");
    await button(page, "Present").click();
    await expect(button(page, "Stop presenting")).toBeInViewport({ ratio: 0.99 });
    await expectWholePlayerInView(page);
  });
}

test("a large scene is on a canvas that follows the theme, and is still saved as SVG", async ({ page }) => {
  await open(page, LARGE_SCENE);
  const pixels = () => page.locator(".stage canvas").evaluate((canvas) => canvas.toDataURL());
  const light = await pixels();
  await button(page, "Switch between light and dark").click();
  await expect.poll(async () => (await pixels()) === light).toBe(false);
  const svg = String(await downloaded(page, () => button(page, "Save SVG").click()));
  expect(svg.match(/class="piece/g).length).toBeGreaterThanOrEqual(96);
});

test("a large scene is printed as SVG", async ({ page }) => {
  await open(page, LARGE_SCENE);
  await expect(page.locator(".stage canvas")).toBeVisible();
  await page.pdf();
  expect(await page.locator(".scene .piece").count()).toBeGreaterThanOrEqual(96);
});

test("the lessons' menu fits a phone, and closes when a link is followed", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page, "fractional");
  await page.getByRole("navigation", { name: "Pages" }).getByText("Lessons").click();
  const menu = page.locator(".site ol").first();
  await expect(menu).toBeInViewport({ ratio: 1 });
  await menu.getByRole("link", { name: "the player" }).first().click();
  await expect(menu).toBeHidden();
});
