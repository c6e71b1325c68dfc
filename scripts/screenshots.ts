// Takes the README's pictures from a running demo: `npm start`, then `npm run screenshots [URL]`.
import { join } from "node:path";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";
import { launchChromium } from "#test/browser/support/chromium.ts";
import { Visitor } from "#test/browser/support/visitor.ts";

const PICTURES = [
  { name: "coordinator", side: "Coordinator", page: "Demand", height: 787 },
  { name: "airline", side: "Airline", page: "Offers", height: 668 },
];

const url = process.argv[2] ?? "http://127.0.0.1:3000";
const browser = await launchChromium();
try {
  for (const { name, side, page, height } of PICTURES) {
    const visitor = await Visitor.arrive(browser, url, { viewport: { width: 1440, height } });
    await visitor.enterDemo(side);
    await visitor.goTo(page);
    await visitor.page.mouse.move(0, 0);
    await visitor.settle();
    await visitor.page.screenshot({ path: join(PACKAGE_ROOT, "docs", "images", `${name}.png`) });
  }
} finally {
  await browser.close();
}
