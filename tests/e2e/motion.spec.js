// How a step's beats are played, rewound, scrubbed and saved.
import { button, downloaded, expect, LESSONS, narration, open, position, test } from "./fixtures.js";

const RUN = "fractional?v=3&weights=8+7+6+5+4&capacity=10";

/** Where every piece is. */
const places = (page) =>
  page.locator(".piece .body").evaluateAll((bodies) => bodies.map((body) => body.getAttribute("points")).join());

/** Presses the button, and gives each arrangement of the pieces that is shown, until they have come to rest. */
function arrangementsAfter(page, name) {
  return page.evaluate(async (name) => {
    const QUIET_MS = 1500;
    const read = () => [...document.querySelectorAll(".piece .body")].map((body) => body.getAttribute("points")).join();
    const seen = [read()];
    document.querySelector(`[aria-label="${name}"]`).click();
    for (let changedAt = performance.now(); performance.now() - changedAt < QUIET_MS; ) {
      await new Promise(requestAnimationFrame);
      if (read() !== seen.at(-1)) [seen[seen.length], changedAt] = [read(), performance.now()];
    }
    return seen;
  }, name);
}

test("pieces travel into a step, and travel back out of it", async ({ page }) => {
  await open(page, `${RUN}&step=2`);
  const forwards = await arrangementsAfter(page, "Step forward");
  const backwards = await arrangementsAfter(page, "Step back");
  expect(forwards.length).toBeGreaterThan(5);
  expect(backwards.length).toBeGreaterThan(5);
  expect([backwards[0], backwards.at(-1)]).toEqual([forwards.at(-1), forwards[0]]);
});

test("with reduced motion, a step is a few stills that end in the same picture", async ({ page }) => {
  await open(page, `${RUN}&step=3`);
  const end = await places(page);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, `${RUN}&step=2`);
  const stills = await arrangementsAfter(page, "Step forward");
  expect(stills.length).toBeLessThanOrEqual(5);
  expect(stills.at(-1)).toBe(end);
});

test("the scrubber stops in mid-motion, and shows the same frame from either side", async ({ page }) => {
  await open(page, `${RUN}&from=2&to=3`);
  const rail = await page.getByRole("slider").boundingBox();
  const frameAt = async (share) => {
    await page.mouse.move(rail.x + share * rail.width, rail.y + rail.height / 2);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    return places(page);
  };
  const start = await frameAt(0.005);
  await page.mouse.down();
  const middle = await frameAt(0.6);
  const end = await frameAt(1);
  expect(new Set([start, middle, end]).size).toBe(3);
  expect(await frameAt(0.6)).toBe(middle);
  await page.mouse.up();
  await expect.poll(() => places(page)).toBe(end);
});

test("Pause freezes a step in mid-motion, and Play goes on from there", async ({ page }) => {
  await open(page, `${RUN}&step=3`);
  const end = await places(page);
  await open(page, `${RUN}&from=2&to=3`);
  await page.getByLabel("Speed").selectOption({ label: "0.5×" });
  await page.evaluate(async () => {
    const read = () => [...document.querySelectorAll(".piece .body")].map((body) => body.getAttribute("points")).join();
    const start = read();
    document.querySelector(".play").click();
    while (read() === start) await new Promise(requestAnimationFrame);
    document.querySelector(".play").click();
  });
  await expect(button(page, "Play")).toBeVisible();
  const frozen = await places(page);
  await page.waitForTimeout(500);
  expect(await places(page)).toBe(frozen);
  expect(frozen).not.toBe(end);
  await button(page, "Play").click();
  await expect.poll(() => places(page)).toBe(end);
  expect(await position(page)).toEqual([2, 2]);
});

test("Save animation gives a GIF of the chosen steps that the browser can play", async ({ page }) => {
  await open(page, RUN);
  await button(page, "Save animation").click();
  await page.getByLabel("To step").fill("999");
  await expect(page.locator(".film")).toContainText("A step must be a whole number from 1 to");
  await page.getByLabel("From step").fill("4");
  await page.getByLabel("To step").fill("4");
  const promised = Number((await page.locator(".film [role=status]").textContent()).match(/GIF of (\d+) seconds/)[1]);
  const gif = await downloaded(page, () => button(page, "Save GIF").dblclick());

  const film = await page.evaluate(async (base64) => {
    const data = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const decoder = new ImageDecoder({ data, type: "image/gif" });
    await decoder.tracks.ready;
    const context = new OffscreenCanvas(1280, 720).getContext("2d", { willReadFrequently: true });
    const film = { seconds: 0, pictures: new Set() };
    for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
      const { image } = await decoder.decode({ frameIndex });
      context.drawImage(image, 0, 0);
      const pixels = new Uint32Array(context.getImageData(0, 0, 1280, 720).data.buffer);
      film.pictures.add(pixels.reduce((hash, pixel) => (Math.imul(hash, 31) + pixel) | 0, 0));
      film.seconds += image.duration / 1e6;
      Object.assign(film, { size: [image.displayWidth, image.displayHeight], corner: pixels[0] });
      image.close();
    }
    return { ...film, pictures: film.pictures.size };
  }, gif.toString("base64"));
  expect(film).toMatchObject({ size: [1280, 720], corner: 0xffffffff });
  expect(film.pictures).toBeGreaterThan(10);
  expect(Math.abs(film.seconds - promised)).toBeLessThan(0.7);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 } });

  test("picture, narration and Play share the first screen", async ({ page }) => {
    for (const lesson of LESSONS) {
      await open(page, lesson);
      for (const part of [page.locator(".player .stage"), narration(page), button(page, "Play")]) {
        await expect(part, lesson).toBeInViewport({ ratio: 0.99 });
      }
    }
  });

  test("the form unfolds on request, and by itself for a mistake", async ({ page }) => {
    await open(page, "fractional");
    await expect(page.getByLabel("Sizes")).toBeHidden();
    await page.getByRole("button", { name: "Change" }).click();
    await expect(page.getByLabel("Sizes")).toBeVisible();
    await open(page, "fractional?weights=1+x&capacity=5");
    await expect(page.locator("#problem")).toBeInViewport();
  });
});

test("the home page opens on a fold that plays, takes new numbers, and leads to the four animations", async ({
  page,
}) => {
  await page.goto("./");
  const teaser = page.locator(".teaser");
  await expect(teaser.locator(".counter")).toHaveText(/^2 \//);
  await teaser.getByLabel("Number 1", { exact: true }).fill("23");
  await expect(teaser.locator(".scene")).toContainText("23");
  const ways = page.getByRole("navigation", { name: "The four animations" }).getByRole("link");
  for (const way of await ways.all()) await expect(way).toBeInViewport();
  const routes = await ways.evaluateAll((links) => links.map((link) => link.hash));
  expect(routes).toEqual(["#/subset-sum", "#/folding", "#/fractional", "#/carousel"]);
});

test("a link of format 2 with no fields opens that release's example, and is brought up to date", async ({ page }) => {
  await open(page, "subset-sum?v=2&step=8");
  await expect(page.getByLabel("Numbers")).toHaveValue("1 2 3 10");
  await expect(narration(page)).toContainText("can we make 2?");
  await button(page, "Step forward").click();
  await expect(page).toHaveURL(/v=3&weights=1\+2\+3\+10&k=2&detail=auto/);
});
