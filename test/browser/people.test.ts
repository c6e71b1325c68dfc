import type { BrowserUser } from "#test/support/browser/user.ts";
import { PASSWORD, useWebApp } from "#test/support/browser/web-app.ts";

const app = useWebApp(["--no-worker"]);
const NEW_PASSWORD = "another long password";

async function createAccount(user: BrowserUser, link: string, fields: Record<string, string>) {
  await user.open(new URL(link).pathname);
  await user.fill({ ...fields, "New password": "short", "Repeat it": "short" });
  await user.button("Create account").click();
  expect(await user.errorAt("New password")).toContain("10 to");
  await user.fill({ "New password": PASSWORD, "Repeat it": PASSWORD });
  await user.button("Create account").click();
  await user.page.waitForURL("/periods");
}

/** Reads the secret that a dialog shows once, and closes it. */
async function takeSecret(user: BrowserUser, label: string) {
  const secret = await user.field(label, user.dialog).inputValue();
  await user.button("Done").click();
  return secret;
}

async function askWho(url: string, key: string) {
  const headers = { "content-type": "application/json", authorization: `Bearer ${key}` };
  const body = JSON.stringify({ query: "{ viewer { user { name } } }" });
  const response = await fetch(`${url}/graphql`, { method: "POST", headers, body });
  return response.ok ? (await response.json()).data.viewer.user.name : response.status;
}

test("from the console's link to an invited planner with a key, and a reset password", async () => {
  const [administrator, planner] = await Promise.all([app.signedOut(), app.signedOut()]);
  await administrator.open("/sign-in");
  expect(await administrator.page.getByRole("button").filter({ hasText: "Coordinator" }).count()).toBe(0);
  const [firstLink] = /http\S+\/invitation\/\S+/.exec(app.console)!;
  await createAccount(administrator, firstLink, { Email: "admin@example.org", "Your name": "Ada" });

  await administrator.goTo("Organisations");
  await administrator.button("New organisation").click();
  await administrator.fill({ Name: "Zed Air", Designators: "zz, toolong" }, administrator.dialog);
  await administrator.button("Create").click();
  expect(await administrator.errorAt("Designators")).toContain("TOOLONG");
  await administrator.fill({ Designators: "zz" });
  await administrator.button("Create").click();
  await administrator.button("Invite").click();
  await administrator.fill({ Email: "planner@example.org" });
  await administrator.button("Make the link").click();
  const invitation = await takeSecret(administrator, "Link");
  await administrator.sees("Open invitations");
  await administrator.audit();

  await createAccount(planner, invitation, { "Your name": "Pat" });
  await planner.navigate("/account");
  await planner.button("New key").click();
  await planner.fill({ Name: "Scheduling system" }, planner.dialog);
  await planner.button("Create key").click();
  const key = await takeSecret(planner, "API key");
  expect(await askWho(planner.url, key)).toBe("Pat");
  await planner.button("Revoke Scheduling system").click();
  await planner.button("Revoke", planner.dialog).click();
  await planner.sees("No keys");
  expect(await askWho(planner.url, key)).toBe(401);
  await planner.open(new URL(invitation).pathname);
  await planner.sees("This link no longer works");

  await administrator.goTo("Users");
  await administrator.button("Reset password", administrator.row("planner@example.org")).click();
  await administrator.button("Make the link").click();
  await planner.open(new URL(await takeSecret(administrator, "Link")).pathname);
  await planner.fill({ "New password": NEW_PASSWORD, "Repeat it": NEW_PASSWORD });
  await planner.button("Set password and sign in").click();
  await planner.page.waitForURL("/periods");
  await administrator.audit();

  const later = await app.signedOut();
  await later.page.goto("/audit?subject=People");
  await later.fill({ Email: "planner@example.org", Password: PASSWORD });
  await later.button("Sign in").click();
  expect(await later.errorAt("Password")).toBe("The email or password is wrong.");
  // Chromium logs every refused request.
  expect(later.takeFaults()).toEqual([expect.stringContaining("status of 401")]);
  await later.fill({ Password: NEW_PASSWORD });
  await later.button("Sign in").click();
  await later.page.waitForURL("/audit?subject=People");
  await later.sees("Pat", later.page.getByRole("grid"));
}, 300_000);
