import { randomUUID } from "node:crypto";
import { postJson } from "./client.ts";
import type { Person } from "./people.ts";
import { importProblem, readPeriod, smallProblem } from "./periods.ts";
import { publishVersion, queueSolve, runEnded } from "./runs.ts";
import { must, upload } from "./send.ts";
import type { TestServer } from "./server.ts";

/** Text that a careless dump would mangle. */
const AWKWARD = '广州 ✈ "quoted", back\\slash\ttab\r\n\\.\n\\N';

/** Written directly, since the server has no mail settings. */
async function fillMailTables({ prisma }: TestServer, organisationId: string): Promise<void> {
  const address = "slots@airline.example";
  await prisma.mailAddress.create({ data: { organisationId, address, getsListings: true } });
  await prisma.mail.create({
    data: { kind: "incoming", status: "waiting", address, subject: AWKWARD, text: AWKWARD, attachments: [AWKWARD] },
  });
  const [firstReadAt, lastReadAt] = [new Date(0), new Date()];
  await prisma.mailbox.create({
    data: { name: "INBOX", uidValidity: 2 ** 32 - 1, lastUid: 1, firstReadAt, lastReadAt },
  });
}

/** Goes through a short season on a server with a worker, so that every table that Slotwright writes has rows. */
export async function fillEveryTable(server: TestServer): Promise<Person> {
  const password = randomUUID();
  const administrator = await server.people.administrator({ password });
  await postJson(`${server.url}/api/auth/sign-in/email`, { email: administrator.email, password });

  const periodId = await importProblem(administrator, smallProblem(), "Simulated season", "first import");
  const { version } = await runEnded(administrator, await queueSolve(administrator, periodId));
  const input = { periodId, taus: [0, 7.5], options: { gap: 0.5 } };
  const sweep = await must(administrator, "sweep", { input }, "id");
  await runEnded(administrator, sweep.id);
  await publishVersion(administrator, version.id);

  const { period, viewer } = await administrator.query(`{
    period(id: "${periodId}") { requests(first: 1) { nodes { id airline airport firstDate } } } viewer { user { id } } }`);
  const [request] = period.requests.nodes;
  const { organisationId } = await server.prisma.airline.findUniqueOrThrow({ where: { designator: request.airline } });
  const planner = await server.people.member(organisationId);
  await must(planner, "addComment", { requestId: request.id, body: AWKWARD });
  const amendments = [{ id: request.id, expectedRevision: 1, time: "03:05" }];
  await must(planner, "amendRequests", { amendments });
  await must(administrator, "refuseRequests", { requests: [{ id: request.id, expectedRevision: 2 }], reason: AWKWARD });
  const { airline, airport, firstDate } = request;
  const sheet = upload("flights.csv", `flight,from,to,Zeit,date\n${airline}9876,${airport},HGH,10:00,${firstDate}`);
  const options = { columns: [{ heading: "Zeit", field: "departure_time" }] };
  await must(planner, "startScheduleImport", { input: { periodId, files: [sheet], options } });
  const { revision } = await readPeriod(administrator, periodId, "revision");
  const usageRules = { minSeriesDates: 1 };
  await must(administrator, "updateSeason", { input: { periodId, expectedRevision: revision, usageRules } });
  const flown = upload("flown.csv", `flight,from,to,ATD,date\n${airline}9876,${airport},HGH,10:00,${firstDate}`);
  await must(administrator, "uploadFlown", {
    input: { periodId, file: flown, covers: { firstDate, lastDate: firstDate } },
  });
  const [missed] = (await readPeriod(administrator, periodId, "usage { nodes { key firstDate } }")).usage.nodes;
  const dates = [missed.firstDate];
  await must(administrator, "askJustification", { periodId, seriesKeys: [missed.key], dates, reason: AWKWARD });
  await must(administrator, "importHistorics", { periodId, file: sheet, options });
  const { requests } = await readPeriod(
    planner,
    periodId,
    "requests(filter: { statuses: [CONFIRMED] }) { nodes { id } }",
  );
  const { designator: partner } = await server.prisma.airline.findFirstOrThrow({
    where: { designator: { not: airline } },
  });
  const slots = [{ requestId: requests.nodes[0].id, partnerFlight: "1", partnerTime: "03:10" }];
  await must(planner, "proposeSwap", { input: { periodId, kind: "SWAP", partner, slots, note: AWKWARD } });
  await must(administrator, "inviteMember", { input: { email: "colleague@example.org" } });
  await must(administrator, "issuePasswordReset", { userId: viewer.user.id });
  await fillMailTables(server, organisationId);
  return administrator;
}
