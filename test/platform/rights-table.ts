import { globalId } from "#apps/api/platform/index.ts";
import { type Arguments, departure, must, shl, SWAP_REF, upload, WEEK, WEEK_RANGE } from "#test/support/index.ts";
import { type Role, ROLES, type RightsFixture } from "./rights-fixture.ts";

export interface Right {
  readonly may: readonly Role[];
  /** Made anew for each role that may, and once for all that may not. */
  readonly args?: (fixture: RightsFixture) => Arguments | Promise<Arguments>;
  readonly select?: string;
  /** For a query: what an answer holds if the viewer got what they asked for. By default, anything but null. */
  readonly shows?: (fixture: RightsFixture) => string;
  /** For a mutation that stops at its input after the check of rights: the refusal that those who may get. */
  readonly stopsAt?: string;
  /** For a subscription: makes something happen. */
  readonly trigger?: (fixture: RightsFixture) => Promise<unknown>;
}

const SIGNED_IN = ROLES.filter((role) => role !== "anonymous");
const TAKING_PART = SIGNED_IN.filter((role) => role !== "stranger");
const ADMINISTRATOR: Role[] = ["administrator"];
const COORDINATING: Role[] = ["coordinator", "administrator"];
const ANY_COORDINATOR: Role[] = [...COORDINATING, "stranger"];
const READING_DRAFTS: Role[] = [...COORDINATING, "coordinatorReadOnly"];
const REQUESTING: Role[] = ["owner", ...COORDINATING];
const READING_OWNER: Role[] = ["owner", "ownerReadOnly", ...READING_DRAFTS];
const REPORTING: Role[] = ["airport", ...COORDINATING];
const MANAGING_OWNER: Role[] = ["owner", "administrator"];

const PASSWORD = "a long enough password";
const file = (name: string, ...lines: string[]) => upload(name, lines.join("\n"));
const DATES = `${WEEK.firstDate},${WEEK.lastDate},${WEEK.days}`;
const capacities = (airport: string) =>
  file(
    "capacities.csv",
    "airport,kind,window_minutes,step_minutes,first_date,last_date,days,from,to,limit",
    `${airport},total,15,5,${DATES},00:00,23:55,5`,
  );
const requests = (airport: string, flight: number) =>
  file(
    "requests.csv",
    "id,airline,flight,airport,kind,other_airport,time,first_date,last_date,days",
    `R${flight},CZ,${flight},${airport},arrival,HGH,10:00,${DATES}`,
  );
const SCENARIOS = file(
  "scenarios.csv",
  "scenario,airport,kind,window_minutes,first_date,last_date,days,from,to,limit",
  `Fog,CAN,,,${DATES},06:00,09:00,50%`,
);
const WEATHER = file(
  "weather.csv",
  "airport,time,visibility_m,wind_knots,precipitation_mm",
  "CAN,2026-01-01T08:00:00Z,100,5,0",
);

/** A code that no airport has yet. */
const newCode = (fixture: RightsFixture) =>
  `Q${String.fromCharCode(65 + (Math.floor(fixture.next() / 26) % 26), 65 + (fixture.next() % 26))}`;
function newCase(fixture: RightsFixture): Arguments {
  const airport = newCode(fixture);
  return { input: { name: "A case", files: [requests(airport, 1), capacities(airport)] } };
}
const schedule = (fixture: RightsFixture) => ({
  input: { periodId: fixture.periodId, files: [requests("CAN", fixture.next())] },
});
const slotEdit = async (fixture: RightsFixture) => ({
  input: { versionId: (await fixture.season.inForce()).id, edits: [{ requestId: fixture.offeredId, time: "06:30" }] },
});
const oneRequest = async (fixture: RightsFixture) => ({ requests: [await fixture.waitingRequest()] });
const ownersAddress = (fixture: RightsFixture) => ({
  organisationId: fixture.ownerOrganisationId,
  address: "ops@cz.example",
});
const ofPeriod = ({ periodId }: RightsFixture) => ({ periodId });

/** Who may do what. It is in the order in which it is tried. */
export const RIGHTS: Record<string, Right> = {
  viewer: { may: SIGNED_IN },
  invitation: { may: ROLES, args: async (fixture) => ({ token: (await fixture.invitation("new@example.org")).token }) },
  node: {
    may: READING_OWNER,
    args: async (fixture) => ({ id: (await fixture.season.request(fixture.offeredId)).offer.id }),
  },
  organisations: {
    may: ["owner", "ownerReadOnly", "administrator"],
    select: "nodes { id }",
    shows: (fixture) => fixture.ownerOrganisationId,
  },
  users: { may: ADMINISTRATOR },
  airports: { may: SIGNED_IN },
  periods: { may: TAKING_PART, select: "nodes { id }", shows: (fixture) => fixture.periodId },
  period: { may: TAKING_PART, args: (fixture) => ({ id: fixture.periodId }) },
  run: { may: READING_DRAFTS, args: async (fixture) => ({ id: await fixture.queuedRun() }) },
  editEffect: { may: READING_DRAFTS, args: slotEdit },
  auditLog: { may: READING_OWNER, select: "nodes { summary }", shows: () => "CZ2 departure" },
  inbox: { may: ["owner", "ownerReadOnly"], select: "nodes { message }", shows: () => "For CZ" },
  timeZoneRules: { may: ROLES },
  defaultWeatherRules: { may: ROLES },
  template: { may: ROLES, args: () => ({ kind: "FLIGHTS", format: "CSV" }) },

  notificationAdded: { may: SIGNED_IN, trigger: (fixture) => fixture.notifyAll() },
  periodChanged: {
    may: TAKING_PART,
    args: ofPeriod,
    trigger: async (fixture) => fixture.season.publish(await fixture.draftVersion()),
  },
  runProgress: { may: READING_DRAFTS, args: async (fixture) => ({ id: await fixture.queuedRun() }) },

  answerOffers: {
    may: ["owner"],
    args: async (fixture) => ({ answers: [await fixture.season.reply(fixture.offeredId, "ACCEPT")] }),
  },
  publishVersion: { may: COORDINATING, args: async (fixture) => ({ id: await fixture.draftVersion() }) },
  editSlots: { may: COORDINATING, args: slotEdit },
  restoreVersion: { may: COORDINATING, args: async (fixture) => ({ id: (await fixture.season.inForce()).id }) },
  replayVersion: {
    may: COORDINATING,
    args: async (fixture) => ({ input: { versionId: (await fixture.season.inForce()).id, count: 1 } }),
  },
  solve: { may: COORDINATING, args: async (fixture) => (await fixture.clearQueue(), { input: ofPeriod(fixture) }) },
  sweep: {
    may: COORDINATING,
    args: async (fixture) => (await fixture.clearQueue(), { input: { ...ofPeriod(fixture), taus: [0, 1] } }),
  },
  repeatRun: { may: COORDINATING, args: async (fixture) => ({ id: await fixture.queuedRun() }) },
  cancelRun: { may: COORDINATING, args: async (fixture) => ({ id: await fixture.queuedRun() }) },
  adoptSweepPoint: { may: COORDINATING, args: async (fixture) => ({ id: await fixture.sweepPoint() }) },
  grantRequests: { may: COORDINATING, args: oneRequest },
  offerTimes: { may: COORDINATING, args: async (fixture) => ({ offers: [await fixture.waitingRequest()] }) },
  refuseRequests: { may: COORDINATING, args: async (fixture) => ({ ...(await oneRequest(fixture)), reason: "No." }) },
  addComment: { may: REQUESTING, args: (fixture) => ({ requestId: fixture.offeredId, body: "Hello." }) },
  markNotificationsRead: { may: SIGNED_IN.filter((role) => !role.endsWith("ReadOnly")) },

  submitRequests: {
    may: REQUESTING,
    args: (fixture) => ({ input: { ...ofPeriod(fixture), movements: [departure(`CZ${fixture.next()}`, "12:00")] } }),
  },
  amendRequests: {
    may: REQUESTING,
    args: async (fixture) => ({ amendments: [{ ...(await fixture.waitingRequest()), time: "05:00" }] }),
  },
  splitRequests: {
    may: REQUESTING,
    args: async (fixture) => ({ ...(await oneRequest(fixture)), fromDate: "2027-04-08" }),
  },
  withdrawRequests: { may: REQUESTING, args: oneRequest },
  linkRequests: {
    may: REQUESTING,
    args: async (fixture) => ({ links: [{ ...(await fixture.pair()), minMinutes: 30 }] }),
  },
  unlinkRequests: {
    may: REQUESTING,
    async args(fixture) {
      const pair = await fixture.pair();
      await must(fixture.parties.cz, "linkRequests", { links: [{ ...pair, minMinutes: 30 }] });
      return pair;
    },
  },
  reviewRequests: {
    may: COORDINATING,
    args: async (fixture) => ({ reviews: [{ ...(await fixture.waitingRequest()), priorityClass: "HISTORIC" }] }),
  },
  previewColumns: { may: [...REQUESTING, "rival"], args: schedule },
  previewSchedule: { may: REQUESTING, args: schedule },
  importSchedule: { may: REQUESTING, args: schedule },
  startScheduleImport: { may: [...REQUESTING, "rival"], args: schedule },
  importJob: {
    may: ["owner"],
    args: (fixture) => must(fixture.clients.owner, "startScheduleImport", schedule(fixture), "id"),
  },
  updateSeason: {
    may: COORDINATING,
    args: async (fixture) => ({
      input: {
        ...ofPeriod(fixture),
        expectedRevision: (await fixture.season.read("revision")).revision,
        usageRules: { gapWeeks: 4 },
      },
    }),
  },
  returnDates: { may: REQUESTING, args: (fixture) => fixture.openDate() },
  askJustification: { may: REQUESTING, args: async (fixture) => ({ ...(await fixture.openDate()), reason: "Fog." }) },
  decideJustifications: {
    may: COORDINATING,
    args: async (fixture) => ({
      ...ofPeriod(fixture),
      justifications: [await fixture.justification()],
      granted: true,
      reason: "Yes.",
    }),
  },
  uploadFlown: {
    may: REPORTING,
    args: (fixture) => ({
      input: {
        ...ofPeriod(fixture),
        file: file("flown.csv", "date,flight,from,to,ATD", `${WEEK.firstDate},MU${fixture.next()},CAN,HGH,06:00`),
      },
    }),
  },
  clearFlown: { may: REPORTING, args: (fixture) => ({ ...ofPeriod(fixture), airport: "CAN", ...WEEK_RANGE }) },
  openNextSeason: { may: COORDINATING, args: async (fixture) => ({ periodId: await fixture.lastSeason() }) },
  workOutHistorics: { may: COORDINATING, args: ofPeriod, stopsAt: "WRONG_STATE" },
  importHistorics: {
    may: COORDINATING,
    args: (fixture) => ({ ...ofPeriod(fixture), file: shl("S27", "H MU7 05APR 180320 2330HGH J") }),
  },
  sendHistorics: { may: COORDINATING, args: ofPeriod },
  answerHistorics: {
    may: REQUESTING,
    args: async (fixture) => ({ ...ofPeriod(fixture), historics: [await fixture.historic()] }),
  },
  decideHistorics: {
    may: COORDINATING,
    args: async (fixture) => ({
      input: { ...ofPeriod(fixture), historics: [await fixture.historic()], status: "HISTORIC", reason: "Yes." },
    }),
  },
  submitHistorics: { may: REQUESTING, args: (fixture) => ({ ...ofPeriod(fixture), airline: "CZ" }) },
  updateRegime: {
    may: COORDINATING,
    args: async (fixture) => ({
      ...ofPeriod(fixture),
      expectedRevision: (await fixture.season.read("revision")).revision,
      regime: { forfeitMinutes: 30 },
    }),
  },
  proposeSwap: { may: ["owner"], args: (fixture) => fixture.proposal() },
  agreeSwap: { may: ["rival"], args: (fixture) => fixture.swap() },
  endSwap: { may: [...REQUESTING, "rival"], args: async (fixture) => ({ ...(await fixture.swap()), reason: "No." }) },
  confirmSwap: {
    may: COORDINATING,
    args: async (fixture) => must(fixture.clients.rival, "agreeSwap", await fixture.swap(), SWAP_REF),
  },
  setSlotListing: { may: COORDINATING, args: (fixture) => ({ ...ofPeriod(fixture), published: true }) },
  submitScr: {
    may: REQUESTING,
    args: (fixture) => ({
      ...ofPeriod(fixture),
      text: `SCR\nS27\n01MAR\nCAN\nNCZ${fixture.next()} 05APR11APR 1234567 180320 HGH1000 J\n`,
    }),
  },

  saveCapacityDraft: { may: COORDINATING, args: (fixture) => fixture.draft("Capacity") },
  publishCapacity: { may: COORDINATING, args: (fixture) => fixture.savedDraft("Capacity") },
  discardCapacityDraft: { may: COORDINATING, args: (fixture) => fixture.savedDraft("Capacity") },
  saveScenarioDraft: { may: COORDINATING, args: (fixture) => fixture.draft("Scenario") },
  publishScenarios: { may: COORDINATING, args: (fixture) => fixture.savedDraft("Scenario") },
  discardScenarioDraft: { may: COORDINATING, args: (fixture) => fixture.savedDraft("Scenario") },
  simulateScenarios: { may: COORDINATING, args: (fixture) => ({ ...ofPeriod(fixture), count: 1 }) },
  deriveScenarios: { may: COORDINATING, args: (fixture) => ({ ...ofPeriod(fixture), weather: { file: WEATHER } }) },
  readCapacityFile: { may: COORDINATING, args: (fixture) => ({ ...ofPeriod(fixture), file: capacities("CAN") }) },
  readDeclarationFile: { may: COORDINATING, args: (fixture) => ({ ...ofPeriod(fixture), file: capacities("CAN") }) },
  readScenarioFile: { may: COORDINATING, args: (fixture) => ({ ...ofPeriod(fixture), file: SCENARIOS }) },

  createPeriod: {
    may: ANY_COORDINATOR,
    args: (fixture) => ({ input: { name: "Another", season: "S28", airports: [newCode(fixture)] } }),
  },
  previewCase: { may: ANY_COORDINATOR, args: newCase },
  importCase: { may: ANY_COORDINATOR, args: newCase },
  startCaseImport: { may: ANY_COORDINATOR, args: newCase },
  updatePeriod: {
    may: COORDINATING,
    args: async ({ season }) => ({
      input: { id: season.id, expectedRevision: (await season.read("revision")).revision, name: "Renamed" },
    }),
  },
  createAirport: { may: ANY_COORDINATOR, args: (fixture) => ({ input: { code: newCode(fixture) } }) },
  updateAirport: {
    may: COORDINATING,
    async args({ parties }) {
      const { revision } = await parties.server.prisma.airport.findUniqueOrThrow({ where: { code: "CAN" } });
      return { input: { code: "CAN", expectedRevision: revision, name: "Baiyun" } };
    },
  },

  createOrganisation: {
    may: ADMINISTRATOR,
    args: () => ({ input: { name: "New Air", kind: "AIRLINE", designators: ["N1"] } }),
  },
  updateOrganisation: {
    may: ADMINISTRATOR,
    args: (fixture) => ({ input: { id: fixture.ownerOrganisationId, expectedRevision: 1, name: "Renamed" } }),
  },
  inviteMember: {
    may: MANAGING_OWNER,
    args: (fixture) => ({ input: { organisationId: fixture.ownerOrganisationId, email: "guest@example.org" } }),
  },
  revokeInvitation: {
    may: MANAGING_OWNER,
    args: async (fixture) => ({ id: (await fixture.invitation("guest@example.org")).id }),
  },
  changeMemberRole: {
    may: MANAGING_OWNER,
    args: async (fixture) => ({ id: (await fixture.colleague()).memberId, role: "READ_ONLY" }),
  },
  removeMember: { may: MANAGING_OWNER, args: async (fixture) => ({ id: (await fixture.colleague()).memberId }) },
  demoteAdministrator: {
    may: ADMINISTRATOR,
    args: async ({ parties }) => ({ userId: globalId("User", (await parties.server.people.administrator()).userId) }),
  },
  mailService: { may: ROLES },
  answerMail: {
    may: COORDINATING,
    args: async (fixture) => ({ input: { ...ofPeriod(fixture), id: await fixture.mail("incoming") } }),
  },
  dismissMail: { may: COORDINATING, args: async (fixture) => ({ id: await fixture.mail("incoming") }) },
  resendMail: { may: COORDINATING, args: async (fixture) => ({ id: await fixture.mail("reply") }) },
  mailLog: { may: READING_OWNER, select: "nodes { subject }", shows: () => "Our SCR" },
  registerMailAddress: { may: MANAGING_OWNER, args: ownersAddress },
  removeMailAddress: { may: MANAGING_OWNER, args: ownersAddress },
  setDigest: { may: SIGNED_IN, args: () => ({ on: false }) },
  issuePasswordReset: { may: ADMINISTRATOR, args: ({ parties }) => ({ userId: globalId("User", parties.cz.userId) }) },
  resetPassword: { may: ROLES, args: () => ({ token: "unknown", newPassword: PASSWORD }), stopsAt: "INVALID_INPUT" },
  changePassword: {
    may: SIGNED_IN,
    args: () => ({ currentPassword: "wrong", newPassword: PASSWORD }),
    stopsAt: "INVALID_INPUT",
  },
  createApiKey: { may: SIGNED_IN, args: () => ({ name: "Another" }) },
  revokeApiKey: {
    may: ["owner"],
    args: async (fixture) =>
      (await must(fixture.parties.cz, "createApiKey", { name: `Key ${fixture.next()}` }, "apiKey { id }")).apiKey,
  },
  // Last, since it gives the owner another membership.
  acceptInvitation: {
    may: ["owner"],
    async args({ parties }) {
      const organisationId = globalId("Organisation", parties.mu.organisationId);
      const { token } = await must(
        parties.mu,
        "inviteMember",
        { input: { organisationId, email: parties.cz.email } },
        "token",
      );
      return { input: { token } };
    },
  },
};
