import { launchChromium } from "#test/support/browser/chromium.ts";
import { startServer } from "#test/support/index.ts";

test("GraphiQL answers a signed-in person's query, with nothing from another host", async () => {
  const [server, browser] = await Promise.all([startServer(), launchChromium()]);
  try {
    const password = "a long enough password";
    const { email } = await server.people.administrator({ name: "Ada", password });
    const page = await browser.newPage({ baseURL: server.url });
    const faults: string[] = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => new URL(request.url()).origin !== server.url && faults.push(request.url()));
    await page.request.post("/api/auth/sign-in/email", { data: { email, password } });

    await page.goto("/graphql");
    await page.getByRole("button", { name: /Execute query/ }).click();
    await page.getByText('"Ada"').waitFor();
    await page.goto("/graphiql");
    await page.getByRole("button", { name: /Documentation Explorer/ }).click();
    await page.getByRole("link", { name: "Mutation", exact: true }).first().click();
    await page.getByRole("link", { name: "publishVersion" }).waitFor();
    expect(faults).toEqual([]);
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
});
