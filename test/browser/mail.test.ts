import { waitFor } from "#test/support/index.ts";
import { PASSWORD, useWebApp } from "#test/support/browser/web-app.ts";
import { mailFrom, newDeparture, scr } from "#test/support/mail/compose.ts";
import { type MailServers, startMailServers } from "#test/support/mail/parties.ts";
import { createPeriod } from "#test/support/periods.ts";

const env = {};
let servers: MailServers;
beforeAll(async () => Object.assign(env, (servers = await startMailServers()).env));
afterAll(() => Promise.all([servers.smtp.stop(), servers.mailbox.stop()]));
const app = useWebApp([], env);

const mailTo = (address: string, subject: RegExp) =>
  waitFor(() => servers.smtp.delivered.find((mail) => mail.recipients[0] === address && subject.test(mail.subject!)));

test("a planner resets a password and registers an address, and the coordinator deals with what waits", async () => {
  const coordinating = await app.people.coordinator(["CAN", "SZX"], { password: PASSWORD });
  const { email } = await app.people.airline(["CZ"], { password: "the forgotten one" });
  await createPeriod(coordinating);

  const planner = await app.signedOut();
  await planner.open("/sign-in");
  await planner.link("Forgotten your password?").click();
  await planner.sees("We will mail you a link");
  await planner.fill({ Email: email });
  await planner.button("Send the link").click();
  await planner.sees("Check your mail");
  await planner.open(/\/reset-password\/\S+/.exec((await mailTo(email, /password/)).text!)![0]);
  await planner.fill({ "New password": PASSWORD, "Repeat it": PASSWORD });
  await planner.button("Set password and sign in").click();
  await planner.goTo("Organisations");
  await planner.button("Add address").click();
  await planner.fill({ Address: "ops@cz.example" }, planner.dialog);
  await planner.button("Add").click();
  await planner.row("ops@cz.example").waitFor();
  await planner.audit();

  await waitFor(() => app.prisma.mailbox.count());
  for (const source of [
    mailFrom("ops@cz.example", scr(newDeparture("CZ101")), { Subject: "Sound" }),
    mailFrom("ops@cz.example", scr(newDeparture("CZ102", "2575")), { Subject: "Mistyped" }),
    mailFrom("spam@example.org", "<img src=x onerror=alert(1)>", { Subject: "<b>Offer</b>" }),
  ])
    await servers.mailbox.add({ source });
  await mailTo("ops@cz.example", /Re: Sound/);
  expect((await mailTo("ops@cz.example", /Re: Mistyped/)).text).toContain("It waits for the coordinator");
  servers.smtp.delivered.length = 0;
  await waitFor(async () => (await app.prisma.mail.count({ where: { status: "waiting" } })) === 2);

  const coordinator = await app.signedIn(coordinating);
  await coordinator.open("/periods");
  await coordinator.goTo("Mail");
  await coordinator.audit();
  await coordinator.row("Mistyped").filter({ hasNotText: "Re: Mistyped" }).click();
  await coordinator.sees("Line 6", coordinator.dialog);
  await coordinator.button("Act on it…").click();
  await coordinator.fill({ "Message to act on": scr(newDeparture("CZ102")) });
  await coordinator.button("Preview the reply").click();
  await coordinator.sees("The reply would go to ops@cz.example");
  await coordinator.audit();
  await coordinator.button("Confirm and reply").click();
  expect((await mailTo("ops@cz.example", /Re: Mistyped/)).text).toContain("P CZ102");
  await coordinator.sees("Reply to ops@cz.example");
  await coordinator.page.keyboard.press("Escape");

  // The reply joins the list at the top, and moves every other row.
  await coordinator.sees("6 messages");
  await coordinator.row("<b>Offer</b>").click();
  await coordinator.sees("<img src=x", coordinator.dialog);
  await coordinator.button("Dismiss…").click();
  await coordinator.button("Dismiss", coordinator.dialog).click();
  await coordinator.sees("Dismissed", coordinator.dialog);
});
