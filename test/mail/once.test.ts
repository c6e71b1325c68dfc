import { readMailbox } from "#apps/worker/mail/imap.ts";
import { PassThrough, Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { queueMail } from "#libs/coordination/outbox/index.ts";
import { openBackup, restoreBackup, writeBackup } from "#libs/db/backup/index.ts";
import { MS_PER_DAY } from "#libs/domain/index.ts";
import { killProcesses, Season, spawnWorker, waitFor, whileStalled } from "#test/support/index.ts";
import { mailFrom, newDeparture, scr } from "#test/support/mail/compose.ts";
import { startImapServer, WITHHELD } from "#test/support/mail/imap-server.ts";
import { registerAddress, useMailParties } from "#test/support/mail/parties.ts";

const parties = useMailParties();
const CZ = "ops@cz.example";

const ask = (flight: string, headers = {}) => mailFrom(CZ, scr(newDeparture(flight)), headers);
const flights = async () =>
  (await parties.server.prisma.request.findMany({ orderBy: { position: "asc" } })).map(({ flight }) => flight);
const incoming = () => parties.server.prisma.mail.findMany({ where: { kind: "incoming" }, orderBy: { id: "asc" } });
const startWorker = () =>
  spawnWorker([], {
    ...parties.env,
    DATABASE_URL: parties.server.databaseUrl,
    SLOTWRIGHT_PUBLIC_URL: parties.server.url,
  });

beforeAll(async () => {
  await Season.open(parties);
  await registerAddress(parties.cz, CZ);
  await parties.server.prisma.user.updateMany({ data: { getsDigest: false } });
});
afterAll(killProcesses);

test("what the mailbox held before the first look does not act, and only recent unread mail waits", async () => {
  const daysAgo = (days: number) => new Date(Date.now() - days * MS_PER_DAY);
  await parties.mailbox.add({ source: ask("CZ1"), receivedAt: daysAgo(30) });
  await parties.mailbox.add({ source: ask("CZ2"), receivedAt: daysAgo(1), isSeen: true });
  await parties.mailbox.add({ source: ask("CZ3"), receivedAt: daysAgo(1) });
  expect(await parties.receive()).toEqual([]);
  expect(await incoming()).toMatchObject([{ status: "waiting", text: expect.stringContaining("CZ3") }]);
});

test("a mail acts once, though it is delivered twice and the mailbox is rebuilt", async () => {
  const source = ask("CZ10", { "Message-ID": "<same@cz.example>" });
  expect(await parties.receive(source, `Received: by another way\r\n${source}`)).toHaveLength(1);
  // Its number is now below the last that was read, and its Message-ID is one that a careless program uses again.
  const unread = ask("CZ11", { "Message-ID": "<same@cz.example>" });
  await parties.mailbox.rebuild([{ source: unread }, { source: `X-Moved: yes\r\n${source}` }]);
  expect(await parties.receive()).toMatchObject([{ text: expect.stringContaining("CZ011") }]);
  expect(await flights()).toEqual(["10", "11"]);
  expect(await incoming()).toHaveLength(3);
});

test("three workers at once act on each mail once, in order", async () => {
  for (const flight of ["CZ20", "CZ21", "CZ22"]) await parties.mailbox.add({ source: ask(flight) });
  const replies = await Promise.all([parties.receive(), parties.receive(), parties.receive()]);
  expect(replies.flat()).toHaveLength(3);
  expect((await flights()).slice(2)).toEqual(["20", "21", "22"]);
});

test("a worker killed as it acts leaves nothing, and one killed as it sends only repeats its reply", async () => {
  const { smtp, mailbox, server } = parties;
  const before = await flights();
  const first = await startWorker();
  await whileStalled(
    server.databaseUrl,
    () => void mailbox.add({ source: ask("CZ30") }),
    () => first.stop("SIGKILL"),
  );
  expect([await flights(), smtp.delivered]).toEqual([before, []]);

  const second = startWorker();
  smtp.beforeAnswer = async () => (await second).stop("SIGKILL");
  await (
    await second
  ).exited;
  smtp.beforeAnswer = undefined;
  const copies = await waitFor(async () => {
    const sofar = [...smtp.delivered];
    smtp.delivered.push(...(await parties.receive()));
    return sofar.length > 1 && sofar;
  });
  expect(copies.map(({ messageId }) => messageId)).toEqual([copies[0].messageId, copies[0].messageId]);
  expect(await flights()).toEqual([...before, "30"]);
  expect((await incoming()).at(-1)).toMatchObject({ status: "answered", attempts: 2 });
  await parties.deliver();
});

test("a mail on which workers keep dying goes to a person, and holds up no other", async () => {
  const text = scr(newDeparture("CZ40"));
  const { id } = await parties.server.prisma.mail.create({
    data: { kind: "incoming", status: "received", address: CZ, subject: "", text, ownText: text, attempts: 3 },
  });
  expect(await parties.receive(ask("CZ41"))).toMatchObject([{ text: expect.stringContaining("CZ041") }]);
  expect(await parties.server.prisma.mail.findUnique({ where: { id } })).toMatchObject({ status: "waiting" });
});

test("a mail that the server will not hand over holds up no other", async () => {
  const mailbox = await startImapServer();
  for (const source of [WITHHELD + ask("CZ50"), mailFrom(CZ, "Hello")]) await mailbox.add({ source });
  await readMailbox(parties.server.services.db, {
    ...parties.settings,
    imapUrl: mailbox.url.replace("127.0.0.1", "localhost"),
  }).finally(mailbox.stop);
  expect((await incoming()).slice(-2)).toMatchObject([
    { status: "waiting", reason: expect.stringMatching(/would not hand/) },
    { text: "Hello\n" },
  ]);
});

test("a restored backup neither sends nor acts on anything again", async () => {
  const { services, prisma, databaseUrl } = parties.server;
  const before = await flights();
  await queueMail(services, prisma, [{ kind: "sal", to: CZ, subject: "SAL", text: "Soon out of date." }]);
  await parties.mailbox.add({ source: ask("CZ60") });
  await readMailbox(services.db, parties.settings);
  const stream = new PassThrough();
  const [bytes] = await Promise.all([buffer(stream), writeBackup(databaseUrl, stream)]);
  expect(await parties.receive(ask("CZ61"))).toHaveLength(3);

  await restoreBackup(databaseUrl, await openBackup(Readable.from([bytes])), { replace: true });
  expect([await waitFor(() => parties.receive()), await flights()]).toEqual([[], before]);
  const waiting = { status: "waiting", reason: expect.stringMatching(/restored/) };
  expect((await incoming()).slice(-2)).toMatchObject([waiting, waiting]);
  expect(await prisma.mail.findFirst({ where: { kind: "sal" } })).toMatchObject({ status: "failed" });

  await parties.mailbox.add({ source: ask("CZ62"), receivedAt: new Date(Date.now() + 1000) });
  expect(await parties.receive()).toHaveLength(1);
});
