import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { AxeResults } from "axe-core";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { waitFor } from "../wait.ts";

const AXE_SOURCE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const TIMEOUT_MS = 60_000;
const IS_STILL = `!!document.querySelector("h1") && !document.querySelector('[aria-busy="true"]') &&
  document.getAnimations().every(({ playState }) => playState !== "running")`;

const DESKTOP = { viewport: { width: 1440, height: 900 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

type Name = string | RegExp;

/** One person at a browser of their own. Whatever goes wrong in their pages collects in `faults`. */
export class BrowserUser {
  readonly faults: string[] = [];
  private readonly pending = new Set<unknown>();

  private constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    const { host } = new URL(url);
    const watchHost = (address: string): void => {
      if (/^(http|ws)/.test(address) && new URL(address).host !== host) this.fault(`Another host: ${address}`);
    };
    page.on(
      "console",
      (message) => message.type() === "error" && this.fault(`Console: ${message.text()} ${message.location().url}`),
    );
    page.on("pageerror", (error) => this.fault(`Uncaught: ${error.stack}`));
    page.on("websocket", (socket) => watchHost(socket.url()));
    page.on("request", (request) => {
      watchHost(request.url());
      this.pending.add(request);
    });
    page.on("domcontentloaded", () => this.pending.clear());
    page.on("requestfinished", (request) => this.pending.delete(request));
    page.on("requestfailed", (request) => this.pending.delete(request));
  }

  static async create(browser: Browser, url: string, options: BrowserContextOptions = {}): Promise<BrowserUser> {
    const context = await browser.newContext({
      ...DESKTOP,
      baseURL: url,
      locale: "en-GB",
      // Far from every clock in the tests, so that a time read on the computer's clock shows.
      timezoneId: "Pacific/Honolulu",
      reducedMotion: "reduce",
      ...options,
    });
    context.setDefaultTimeout(TIMEOUT_MS);
    return new BrowserUser(await context.newPage(), url);
  }

  private fault(text: string): void {
    this.faults.push(`${text} (at ${this.page.url()})`);
  }

  /** Takes the faults so far off the list. */
  takeFaults(): string[] {
    return this.faults.splice(0);
  }

  button(name: Name, within: Page | Locator = this.page): Locator {
    return within.getByRole("button", { name, exact: true });
  }

  link(name: Name, within: Page | Locator = this.page): Locator {
    return within.getByRole("link", { name, exact: true });
  }

  field(label: Name, within: Page | Locator = this.page): Locator {
    return within.getByLabel(label, { exact: true }).and(this.page.locator("input, textarea, select"));
  }

  row(text: Name): Locator {
    return this.page.getByRole("row").filter({ hasText: text });
  }

  get dialog(): Locator {
    return this.page.getByRole("dialog").last();
  }

  async sees(text: Name, within: Page | Locator = this.page): Promise<void> {
    try {
      await within.getByText(text).filter({ visible: true }).first().waitFor();
    } catch (cause) {
      const shown = (await this.page.locator("body").innerText()).replace(/\s+/g, " ").slice(0, 3000);
      throw new Error(`No ${text} at ${this.page.url()}, which shows: ${shown}`, { cause });
    }
  }

  async fill(values: Record<string, string>, within: Page | Locator = this.page): Promise<void> {
    for (const [label, value] of Object.entries(values)) await this.field(label, within).fill(value);
  }

  /** The error that stands at a field, once there is one. */
  async errorAt(label: string): Promise<string> {
    const wrapper = this.page.locator(".mantine-InputWrapper-root").filter({ has: this.field(label) });
    return wrapper.locator(".mantine-InputWrapper-error").innerText();
  }

  /** Follows a link of the navigation. */
  async goTo(label: string): Promise<void> {
    const navigation = this.page.getByRole("navigation", { name: "Main" });
    await this.link(new RegExp(`^${label}[ \\d,]*$`), navigation).click();
    await this.page.getByRole("heading", { level: 1, name: label }).waitFor();
  }

  /** Changes the address as a link would, which is much quicker than loading the app again. */
  async navigate(path: string): Promise<void> {
    await this.page.evaluate(`window.next.router.push(${JSON.stringify(path)})`);
    await this.page.waitForURL(path);
    await this.waitUntilIdle();
  }

  async signIn(email: string, password: string): Promise<void> {
    await this.page.goto("/sign-in");
    await this.fill({ Email: email, Password: password });
    await this.button("Sign in").click();
    await this.page.waitForURL((url) => url.pathname !== "/sign-in");
  }

  /** Signs in with one click, and returns the address of the demo's period. */
  async enterDemo(side: string): Promise<string> {
    await this.page.goto("/");
    await this.button(new RegExp(`${side} ·`))
      .first()
      .click();
    await this.page.waitForURL(/\/periods\/[^/]+$/);
    return new URL(this.page.url()).pathname;
  }

  async open(path: string): Promise<void> {
    await this.page.goto(path);
    await this.waitUntilIdle();
  }

  /** Waits until the page has its heading, and nothing in it is loading or moving. */
  async waitUntilIdle(): Promise<void> {
    await waitFor(async () => (await this.page.evaluate(IS_STILL)) && this.pending.size === 0, TIMEOUT_MS);
  }

  /** Adds axe's serious and critical findings, and any sideways scrolling of the whole page, to `faults`. */
  async audit(): Promise<void> {
    await this.waitUntilIdle();
    if (!(await this.page.evaluate("'axe' in window"))) await this.page.evaluate(AXE_SOURCE);
    const { violations } = await this.page.evaluate<AxeResults>("axe.run({ resultTypes: ['violations'] })");
    for (const { id, impact, nodes } of violations) {
      if (impact === "serious" || impact === "critical")
        this.fault(`axe ${id}, ${nodes.length} times: ${nodes[0].html.slice(0, 200)}\n${nodes[0].failureSummary}`);
    }
    const contentWidth = await this.page.evaluate(() => document.documentElement.scrollWidth);
    if (contentWidth > this.page.viewportSize()!.width) this.fault(`The page is ${contentWidth} px wide`);
  }

  /** The file that `action` downloads. */
  async download(action: () => Promise<void>): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  close(): Promise<void> {
    return this.page.context().close();
  }
}
