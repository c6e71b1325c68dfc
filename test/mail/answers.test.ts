import { globalId } from "#apps/api/platform/index.ts";
import { dumpTables, must, Season, send } from "#test/support/index.ts";
import { AUTHSERV_ID, mailFrom, multipart, newDeparture, scr } from "#test/support/mail/compose.ts";
import { registerAddress, useMailParties } from "#test/support/mail/parties.ts";

const parties = useMailParties();
const [CZ, MU, AGENT] = ["ops@cz.example", "ops@mu.example", "desk@agent.example"];
const MAIL = "id kind status address subject text reason isAuthenticated handledByName replies { address }";
let season: Season;

const ask = (flight: string) => scr(newDeparture(flight));
const logOf = async (viewer = parties.coordinator, filter = {}) =>
  (await send(viewer, "mailLog", { filter }, `nodes { ${MAIL} }`)).nodes;
const lastIncoming = async () => (await logOf(parties.coordinator, { kinds: ["INCOMING"] }))[0];
const requestCount = () => parties.server.prisma.request.count();

beforeAll(async () => {
  season = await Season.open(parties);
  await registerAddress(parties.cz, "Ops@CZ.example");
  await registerAddress(parties.mu, MU);
  for (const airline of [parties.cz, parties.mu]) await registerAddress(airline, AGENT, { getsListings: false });
  await parties.receive();
});

test("an SCR acts as its airline, and is answered in its thread, to its sender alone", async () => {
  const headers = { "Message-ID": "<2@cz.example>", References: "<1@cz.example>", "Reply-To": "spy@example.org" };
  const [reply, ...others] = await parties.receive(mailFrom(CZ, ask("CZ101"), { ...headers, Cc: MU }));
  expect(others).toEqual([]);
  expect(reply).toMatchObject({
    recipients: [CZ],
    subject: "Re: SCR S27 CAN",
    inReplyTo: "<2@cz.example>",
    references: ["<1@cz.example>", "<2@cz.example>"],
    text: expect.stringMatching(
      /^SCR\n\/\nS27\n\w+\nCAN\nREYT\/REF1\nP CZ101 05APR11APR 1234567 180320 1000HGHHGH J\n/,
    ),
  });
  expect(reply.headers.get("auto-submitted")).toBe("auto-replied");
  expect(await lastIncoming()).toMatchObject({ status: "ANSWERED", isAuthenticated: true, replies: [{ address: CZ }] });
  const { requests } = await season.read("requests { nodes { flight } }", parties.cz);
  expect(requests.nodes).toEqual([{ flight: "101" }]);
  const { nodes } = await send(parties.cz, "auditLog", { first: 1 }, "nodes { actorName }");
  expect(nodes).toEqual([{ actorName: `${CZ} (by mail)` }]);
});

test("a query is answered with what its airline may see, also where the coordinator acts on it", async () => {
  await season.depart("MU900", "20:00");
  const sir = (...lines: string[]) => scr(...lines).replace("SCR", "SIR");
  const [reply] = await parties.receive(mailFrom(AGENT, sir("QCZ CZ", "QQQQ QQQ 05APR", "", "Ann Lee", "Slot desk")));
  expect(reply.text).toMatch(/^SIR\n[^]*P CZ101 05APR11APR[^]*P CZ101 05APR 180320[^]*SI Only your own/);
  expect(await lastIncoming()).toMatchObject({ status: "ANSWERED" });

  await parties.receive(mailFrom("who@example.org", sir("QCZ CZ", "QQQQ")));
  const { text } = await must(parties.coordinator, "answerMail", { input: { id: (await lastIncoming()).id } }, "text");
  expect([text.includes("CZ101"), `${text}${reply.text}`.includes("MU900")]).toEqual([true, false]);
  await parties.deliver();
});

test("mails act in the order of their arrival", async () => {
  const line = newDeparture("CZ102");
  const replies = await parties.receive(mailFrom(CZ, scr(line)), mailFrom(CZ, scr(line.replace("N", "D"))));
  expect(replies.map(({ text }) => /^(\w) CZ102/m.exec(text!)?.[1])).toEqual(["P", "X"]);
});

test("a greeting, a disclaimer and a quoted earlier SCR do not get in the way, or act", async () => {
  const before = await requestCount();
  const html = `<p>Dear all,</p><div>${ask("CZ103").replaceAll("\n", "<br>")}</div><p>Li Wei, Slot desk</p>
    <p>This e-mail is confidential.</p><blockquote>${ask("CZ104").replaceAll("\n", "<br>")}</blockquote>`;
  const body = multipart(["Content-Type: text/html", html], ["Content-Type: image/png", "logo"]);
  const [reply] = await parties.receive(mailFrom(CZ, body, { "Content-Type": "multipart/related; boundary=part" }));
  expect(reply.text).toContain("P CZ103");
  expect(reply.text).not.toMatch(/skipped|CZ104/);
  expect(await requestCount()).toBe(before + 1);
});

const MIXED = { "Content-Type": "multipart/mixed; boundary=part" };
const RESULTS = "Authentication-Results";
const TOLD = true;
test.each<[string, () => string, RegExp, boolean?]>([
  ["an unknown sender", () => mailFrom("who@cz.example", ask("CZ201")), /not registered/],
  ["another airline's address", () => mailFrom(MU, ask("CZ201")), /not registered/, TOLD],
  ["no authentication", () => mailFrom(CZ, ask("CZ201"), { [RESULTS]: null }), /has not checked/],
  [
    "the sender's own verdict below the server's",
    () => `${RESULTS}: ${AUTHSERV_ID}; spf=none\r\n${mailFrom(CZ, ask("CZ201"))}`,
    /may be forged/,
  ],
  ["two senders", () => mailFrom(CZ, ask("CZ201"), { from: MU }), /exactly one sender/],
  [
    "two airlines",
    () => mailFrom(AGENT, scr(newDeparture("CZ201"), newDeparture("MU201"))),
    /more than one airline/,
    TOLD,
  ],
  ["one bad line", () => mailFrom(CZ, scr(newDeparture("CZ201"), newDeparture("CZ202", "2575"))), /^Line 7: /, TOLD],
  [
    "the same bad line, which a program may have sent back",
    () => mailFrom(CZ, scr(newDeparture("CZ201"), newDeparture("CZ202", "2575"))),
    /^Line 7: /,
  ],
  ["a garbled last line", () => mailFrom(CZ, scr(newDeparture("CZ201"), "N CZ202 as above")), /^Line 7: /, TOLD],
  [
    "a line below the greeting",
    () => mailFrom(CZ, scr(newDeparture("CZ201"), "GI BRGDS", newDeparture("CZ202"))),
    /outside/,
    TOLD,
  ],
  [
    "word of local times",
    () => mailFrom(CZ, scr(newDeparture("CZ203"), "", "All times are local.")),
    /local time/,
    TOLD,
  ],
  ["a season with no period", () => mailFrom(CZ, ask("CZ204").replace("S27", "S28")), /No open period/, TOLD],
  ["another recipient, who sent it on", () => mailFrom(CZ, ask("CZ201"), { To: MU }), /not addressed/],
  ["only a quoted SCR", () => mailFrom(CZ, `Thanks!\n\n${ask("CZ201").replace(/^/gm, "> ")}`), /no slot message/],
  ["a forwarded SCR", () => mailFrom(CZ, `FYI\n-----Original Message-----\n${ask("CZ201")}`), /no slot message/],
  ["an earlier SCR pasted in", () => mailFrom(CZ, `Any news?\n${ask("CZ101")}`, { Subject: "RE: SCR" }), /repeats/],
  ["our own reply sent back", () => mailFrom(CZ, scr("P CZ101 05APR11APR 1234567 180320 1000HGHHGH J")), /repeats/],
  ["a program's SCR", () => mailFrom(CZ, ask("CZ201"), { "Auto-Submitted": "auto-generated" }), /by a program/],
  ["a list's SCR", () => mailFrom(CZ, ask("CZ201"), { "List-Id": "<slots.cz.example>" }), /mailing list/],
  ["a date before the first look", () => mailFrom(CZ, ask("CZ201"), { Date: "1 Jan 2020 10:00 +0000" }), /before/],
  ["too many bytes", () => mailFrom(CZ, ask("CZ201") + `\n${"x".repeat(900)}`.repeat(12_000)), /larger than 10 MB/],
  [
    "a part that cannot be parsed",
    () => mailFrom(CZ, multipart([`X: ${"x".repeat(900)}\n`.repeat(2000), ""]), MIXED),
    /malformed/,
  ],
  ["no headers", () => "\u0001 not a mail at all\r\n", /exactly one sender/],
])("a mail with %s waits for a person", async (_name, source, reason, isTold = false) => {
  const before = await requestCount();
  const sent = await parties.receive(source());
  const mail = await lastIncoming();
  expect(mail).toMatchObject({ status: "WAITING", reason: expect.stringMatching(reason) });
  const notice = { recipients: [mail.address], text: expect.stringContaining(`coordinator.\n\n${mail.reason}`) };
  expect(sent).toMatchObject(isTold ? [notice] : []);
  expect(await requestCount()).toBe(before);
});

test.each([{ "Auto-Submitted": "auto-replied" }, { "Return-Path": "<>" }, { Subject: "Automatic reply: SCR" }])(
  "a mail with %j is logged and left, whatever it holds",
  async (headers) => {
    expect(await parties.receive(mailFrom(CZ, ask("CZ301"), headers))).toEqual([]);
    expect(await lastIncoming()).toMatchObject({ status: "IGNORED" });
  },
);

test("a bounce marks its mail as failed, and the link that it quotes stays out of the log", async () => {
  const input = { email: "gone@cz.example", organisationId: globalId("Organisation", parties.cz.organisationId) };
  const { token } = await must(parties.cz, "inviteMember", { input }, "token");
  const [invitation] = await parties.deliver();
  const report = multipart(
    ["Content-Type: text/plain", `Not delivered:\n${invitation.raw}`],
    ["Content-Type: message/delivery-status", "Action: failed\nStatus: 5.1.1"],
  );
  const type = { "Content-Type": "multipart/report; boundary=part" };
  const thanks = `Thanks.\n> /invitation/${token.slice(0, 20)}\n> ${token.slice(20)}`;
  expect(await parties.receive(mailFrom("mailer-daemon@cz.example", report, type), mailFrom(CZ, thanks))).toEqual([]);
  expect(await logOf(parties.cz, { kinds: ["INVITATION"] })).toMatchObject([{ status: "FAILED" }]);
  const stored = JSON.stringify(await dumpTables(parties.server.databaseUrl));
  expect([token.slice(0, 22), token.slice(-22)].filter((half) => stored.includes(half))).toEqual([]);
});

test("a person mends a stranger's mail and acts on it once, and the reply goes to the airline", async () => {
  await parties.receive(mailFrom("stranger@example.org", scr(newDeparture("CZ401", "2575"))));
  const { id } = await lastIncoming();
  const answer = (more = {}) =>
    send(parties.coordinator, "answerMail", { input: { id, text: ask("CZ401"), ...more } }, "text recipients");
  const before = await requestCount();
  expect(await answer({ text: null })).toMatchObject({ code: "INVALID_INPUT", problems: [{ row: 6 }] });
  expect(await answer({ dryRun: true, replyToSender: true })).toMatchObject({
    recipients: ["stranger@example.org", CZ],
  });
  expect([await requestCount(), await parties.deliver()]).toEqual([before, []]);

  const answers = await Promise.all([answer(), answer({ text: ask("CZ402") })]);
  expect(answers.map(({ code }) => code).sort()).toEqual(["WRONG_STATE", undefined]);
  expect(await requestCount()).toBe(before + 1);
  expect(await parties.deliver()).toMatchObject([{ recipients: [CZ] }]);
  expect(await lastIncoming()).toMatchObject({
    status: "ANSWERED",
    handledByName: "Coordinator",
    text: expect.stringMatching(/2575.*as mended.*1000/s),
  });
  expect(await send(parties.coordinator, "dismissMail", { id })).toMatchObject({ code: "WRONG_STATE" });
});

test("a dismissed mail does nothing", async () => {
  await parties.receive(mailFrom("stranger@example.org", ask("CZ403")));
  const { id } = await lastIncoming();
  const dismissed = await must(parties.coordinator, "dismissMail", { id, note: "Spam." }, "status reason");
  expect(dismissed).toEqual({ status: "DISMISSED", reason: expect.stringMatching(/not registered.*\nSpam\.$/) });
  expect(await send(parties.coordinator, "answerMail", { input: { id } })).toMatchObject({ code: "WRONG_STATE" });
  expect(await parties.deliver()).toEqual([]);
});

test("an airline reads only its own mail, though it shares an agent or registers the other's address", async () => {
  await registerAddress(parties.mu, CZ);
  const forMu = `${ask("MU501")}\n\n${ask("CZ501").replace(/^/gm, "> ")}`;
  const sources = [
    mailFrom(AGENT, ask("CZ501")),
    mailFrom(AGENT, forMu),
    mailFrom(CZ, ask("CZ502")),
    mailFrom(CZ, "Hi"),
    mailFrom(AGENT, scr(newDeparture("MU502"), "GI BRGDS", newDeparture("CZ503"))),
  ];
  expect(await parties.receive(...sources)).toHaveLength(4);
  const seen = await logOf(parties.mu);
  expect(seen).toMatchObject([
    { kind: "REPLY", address: AGENT },
    { kind: "INCOMING", address: AGENT },
  ]);
  expect(JSON.stringify(seen)).not.toContain("CZ");
  expect(JSON.stringify(await logOf(parties.cz))).not.toMatch(/MU\d/);
});

test("a removed address acts no more", async () => {
  const organisationId = globalId("Organisation", parties.cz.organisationId);
  await must(parties.cz, "removeMailAddress", { organisationId, address: AGENT });
  const [notice] = await parties.receive(mailFrom(AGENT, ask("CZ601")));
  expect(notice.text).toMatch(/not registered/);
});

test("a member who is removed or made read-only acts no more by mail", async () => {
  const { server, cz } = parties;
  const sources: string[] = [];
  for (const [operation, more] of [
    ["removeMember", {}],
    ["changeMemberRole", { role: "READ_ONLY" }],
  ] as const) {
    const { email } = await server.people.member(cz.organisationId);
    await registerAddress(cz, email);
    const { id } = await server.prisma.member.findFirstOrThrow({ where: { user: { email } } });
    await must(cz, operation, { id: globalId("Member", id), ...more });
    sources.push(mailFrom(email, ask("CZ602")));
  }
  expect(await parties.receive(...sources)).toEqual([]);
  expect((await lastIncoming()).reason).toMatch(/not registered/);
});

test("an address gets ten notices a day at most", async () => {
  const notice = { kind: "reply", status: "sent", address: MU, subject: "", text: "" } as const;
  await parties.server.prisma.mail.createMany({ data: Array(8).fill(notice) });
  const mistyped = ["MU603", "MU604"].map((flight) =>
    mailFrom(MU, scr(newDeparture(flight), newDeparture("MU1", "2575"))),
  );
  expect(await parties.receive(...mistyped)).toHaveLength(1);
});

test("where two periods fit, a person chooses", async () => {
  const other = await Season.open(parties, { name: "Another" });
  await parties.receive(mailFrom(CZ, ask("CZ701")));
  const { id, reason } = await lastIncoming();
  expect(reason).toMatch(/More than one open period/);
  await must(parties.coordinator, "answerMail", { input: { id, periodId: other.id } });
  expect(await other.read("requests { totalCount }")).toEqual({ requests: { totalCount: 1 } });
  await parties.deliver();
});

test("with two coordinators, a mail is for the one of its airport, or else for administrators", async () => {
  const [stranger, administrator] = [
    await parties.server.people.coordinator(["PEK"]),
    await parties.server.people.administrator(),
  ];
  await parties.receive(
    mailFrom(CZ, ask("CZ801").replace("CAN", "PEK"), { Subject: "routed PEK" }),
    mailFrom(CZ, "Hello?", { Subject: "routed nowhere" }),
  );
  const subjects = async (viewer) => (await logOf(viewer, { search: "routed" })).map(({ subject }) => subject);
  expect(await subjects(parties.coordinator)).toEqual([]);
  expect(await logOf(stranger)).toMatchObject([{ subject: "Re: routed PEK" }, { subject: "routed PEK" }]);
  expect(await subjects(administrator)).toEqual(["Re: routed PEK", "routed nowhere", "routed PEK"]);
});
