import { randomUUID } from "node:crypto";
import { globalId } from "#apps/api/platform/index.ts";
import { type NewMail, queueMail } from "#libs/coordination/outbox/index.ts";
import { dumpTables, must, send } from "#test/support/index.ts";
import { useMailParties } from "#test/support/mail/parties.ts";

const parties = useMailParties();

const note = (to: string): NewMail => ({ kind: "digest", to, subject: "A note", text: "Hello." });
const queue = (...mails: NewMail[]) => queueMail(parties.server.services, parties.server.prisma, mails);
const rowOf = (address: string) => parties.server.prisma.mail.findFirstOrThrow({ where: { address } });
const makeDue = () => parties.server.prisma.mail.updateMany({ data: { nextAttemptAt: new Date(0) } });
const invite = (email: string, by = parties.cz) =>
  must(
    by,
    "inviteMember",
    { input: { email, organisationId: globalId("Organisation", by.organisationId) } },
    "url token",
  );

afterEach(() => (parties.smtp.refuseWith = undefined));

test("an invitation's link arrives and works, and the database never holds it", async () => {
  const { url, token } = await invite("new@cz.example");
  expect(JSON.stringify(await dumpTables(parties.server.databaseUrl))).not.toContain(token);
  const [mail, ...others] = await parties.deliver();
  expect(others).toEqual([]);
  expect(mail).toMatchObject({ recipients: ["new@cz.example"], text: expect.stringContaining(`\n${url}\n`) });
  expect(mail.headers.get("auto-submitted")).toBe("auto-generated");
  expect(await send(parties.server.anonymous, "invitation", { token }, "email")).toEqual({ email: "new@cz.example" });
  expect(await rowOf("new@cz.example")).toMatchObject({ status: "sent", sealedLink: null });
});

test("nothing leaves from a transaction that fails, or from a server without settings", async () => {
  const { services, prisma } = parties.server;
  const failing = prisma.$transaction(async (tx) => {
    await queueMail(services, tx, [note("undone@cz.example")]);
    throw new Error("Undone.");
  });
  await expect(failing).rejects.toThrow("Undone.");
  await queueMail({ mail: undefined }, prisma, [note("unset@cz.example")]);
  expect(await parties.deliver()).toEqual([]);
});

test("users' text adds no header, recipient or markup", async () => {
  const name = "Air\r\nBcc: spy@example.org\r\n\r\n<b>广州</b>\r\n.\r\nQUIT";
  await parties.server.prisma.organisation.update({ where: { id: parties.mu.organisationId }, data: { name } });
  await invite("new@mu.example", parties.mu);
  const [mail] = await parties.deliver();
  expect(mail).toMatchObject({ recipients: ["new@mu.example"], html: false });
  expect(mail.subject).toBe("You are invited to Air Bcc: spy@example.org <b>广州</b> . QUIT on Slotwright");
  expect(mail.headers.has("bcc")).toBe(false);
  expect(mail.text).toContain(name.replaceAll("\r", ""));
});

test("a busy server and a wrong password are tried again later, and an unknown recipient is not", async () => {
  await queue(note("busy@cz.example"));
  parties.smtp.refuseWith = 451;
  await parties.deliver();
  expect(await rowOf("busy@cz.example")).toMatchObject({
    status: "queued",
    attempts: 1,
    reason: expect.stringMatching(/451/),
  });
  parties.smtp.refuseWith = undefined;
  expect(await parties.deliver()).toEqual([]);
  await makeDue();
  await parties.deliver({ smtpUrl: parties.smtp.url.replace("word", "") });
  await makeDue();
  expect(await parties.deliver()).toHaveLength(1);
  expect(await rowOf("busy@cz.example")).toMatchObject({ status: "sent", attempts: 3, reason: null });

  await queue(note("unknown@cz.example"));
  parties.smtp.refuseWith = 550;
  await parties.deliver();
  expect(await rowOf("unknown@cz.example")).toMatchObject({ status: "failed", reason: expect.stringMatching(/550/) });
});

test("a SAL does not overtake an earlier one that must be tried again, and holds up nothing else", async () => {
  const periodId = randomUUID();
  const sal = (text: string, to = "sal@cz.example"): NewMail => ({ kind: "sal", to, subject: "SAL", text, periodId });
  const texts = async () => (await parties.deliver()).map(({ text }) => text!.trim());
  await queue(sal("first"));
  parties.smtp.refuseWith = 451;
  await parties.deliver();
  parties.smtp.refuseWith = undefined;
  await queue(sal("second"), sal("other", "sal@mu.example"));
  expect(await texts()).toEqual(["other"]);
  await makeDue();
  expect(await texts()).toEqual(["first", "second"]);
});

test("mail is given up when its time is over, and an expired link is not sent", async () => {
  await queue(note("late@cz.example"));
  await parties.server.prisma.mail.updateMany({ data: { giveUpAt: new Date() } });
  await queue({ ...note("expired@cz.example"), link: { url: "https://slots.example/x", expiresAt: new Date(0) } });
  parties.smtp.refuseWith = 451;
  await parties.deliver();
  expect(await rowOf("late@cz.example")).toMatchObject({ status: "failed" });
  expect(await rowOf("expired@cz.example")).toMatchObject({
    status: "failed",
    reason: expect.stringMatching(/expired/),
  });
});

test("three workers at once send each mail once", async () => {
  const addresses = ["a", "b", "c", "d", "e", "f"].map((name) => `${name}@cz.example`);
  await queue(...addresses.map(note));
  const delivered = await Promise.all([parties.deliver(), parties.deliver(), parties.deliver()]);
  expect(
    delivered
      .flat()
      .flatMap(({ recipients }) => recipients)
      .sort(),
  ).toEqual(addresses);
});
