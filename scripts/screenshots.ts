// Takes the README's pictures from a running demo: `npm start`, then `npm run screenshots [URL]`.
import { join } from "node:path";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";
import { launchChromium } from "#test/support/browser/chromium.ts";
import { BrowserUser } from "#test/support/browser/user.ts";

const PICTURES = [
  { name: "coordinator", side: "Coordinator", page: "Demand", height: 787 },
  { name: "airline", side: "Airline", page: "Offers", height: 668 },
];

const url = process.argv[2] ?? "http://127.0.0.1:3000";
const browser = await launchChromium();
try {
  for (const { name, side, page, height } of PICTURES) {
    const user = await BrowserUser.create(browser, url, { viewport: { width: 1440, height } });
    await user.enterDemo(side);
    await user.goTo(page);
    await user.page.mouse.move(0, 0);
    await user.waitUntilIdle();
    await user.page.screenshot({ path: join(PACKAGE_ROOT, "docs", "images", `${name}.png`) });
  }
} finally {
  await browser.close();
}
