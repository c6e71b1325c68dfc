import { globalId } from "#apps/api/platform/index.ts";
import { departure, WEEK } from "./season.ts";
import { type Arguments, must } from "./send.ts";
import { type Role, ROLES, type Stage } from "./stage.ts";

export interface Right {
  readonly may: readonly Role[];
  /** Made anew for each role that may, and once for all that may not. */
  readonly args?: (stage: Stage) => Arguments | Promise<Arguments>;
  readonly select?: string;
  /** For a query: what an answer holds if the viewer got what they asked for. By default, anything but null. */
  readonly shows?: (stage: Stage) => string;
  /** For a mutation that stops at its input after the check of rights: the refusal that those who may get. */
  readonly stopsAt?: string;
  /** For a subscription: makes something happen. */
  readonly trigger?: (stage: Stage) => Promise<unknown>;
}

const SIGNED_IN = ROLES.filter((role) => role !== "anonymous");
const TAKING_PART = SIGNED_IN.filter((role) => role !== "stranger");
const ADMINISTRATOR: Role[] = ["administrator"];
const COORDINATING: Role[] = ["coordinator", "administrator"];
const ANY_COORDINATOR: Role[] = [...COORDINATING, "stranger"];
const READING_DRAFTS: Role[] = [...COORDINATING, "coordinatorReadOnly"];
const REQUESTING: Role[] = ["owner", ...COORDINATING];
const READING_OWNER: Role[] = ["owner", "ownerReadOnly", ...READING_DRAFTS];
const MANAGING_OWNER: Role[] = ["owner", "administrator"];

const PASSWORD = "a long enough password";
const file = (name: string, ...lines: string[]) => ({
  name,
  content: Buffer.from(lines.join("\n")).toString("base64"),
});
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
const newCode = (stage: Stage) =>
  `Q${String.fromCharCode(65 + (Math.floor(stage.next() / 26) % 26), 65 + (stage.next() % 26))}`;
function newCase(stage: Stage): Arguments {
  const airport = newCode(stage);
  return { input: { name: "A case", files: [requests(airport, 1), capacities(airport)] } };
}
const schedule = (stage: Stage) => ({ input: { periodId: stage.periodId, files: [requests("CAN", stage.next())] } });
const slotEdit = async (stage: Stage) => ({
  input: { versionId: (await stage.season.inForce()).id, edits: [{ requestId: stage.offeredId, time: "06:30" }] },
});
const oneRequest = async (stage: Stage) => ({ requests: [await stage.waitingRequest()] });
const ofPeriod = ({ periodId }: Stage) => ({ periodId });

/** Who may do what. It is in the order in which it is tried. */
export const RIGHTS: Record<string, Right> = {
  viewer: { may: SIGNED_IN },
  invitation: { may: ROLES, args: async (stage) => ({ token: (await stage.invitation("new@example.org")).token }) },
  node: { may: READING_OWNER, args: async (stage) => ({ id: (await stage.season.request(stage.offeredId)).offer.id }) },
  organisations: {
    may: ["owner", "ownerReadOnly", "administrator"],
    select: "nodes { id }",
    shows: (stage) => stage.ownerOrganisationId,
  },
  users: { may: ADMINISTRATOR },
  airports: { may: SIGNED_IN },
  periods: { may: TAKING_PART, select: "nodes { id }", shows: (stage) => stage.periodId },
  period: { may: TAKING_PART, args: (stage) => ({ id: stage.periodId }) },
  run: { may: READING_DRAFTS, args: async (stage) => ({ id: await stage.queuedRun() }) },
  editEffect: { may: READING_DRAFTS, args: slotEdit },
  auditLog: { may: READING_OWNER, select: "nodes { summary }", shows: () => "CZ2 departure" },
  inbox: { may: ["owner", "ownerReadOnly"], select: "nodes { message }", shows: () => "For CZ" },
  defaultWeatherRules: { may: ROLES },
  template: { may: ROLES, args: () => ({ kind: "FLIGHTS", format: "CSV" }) },

  notificationAdded: { may: SIGNED_IN, trigger: (stage) => stage.notifyAll() },
  periodChanged: {
    may: TAKING_PART,
    args: ofPeriod,
    trigger: async (stage) => stage.season.publish(await stage.draftVersion()),
  },
  runProgress: { may: READING_DRAFTS, args: async (stage) => ({ id: await stage.queuedRun() }) },

  answerOffers: {
    may: ["owner"],
    args: async (stage) => ({ answers: [await stage.season.reply(stage.offeredId, "ACCEPT")] }),
  },
  publishVersion: { may: COORDINATING, args: async (stage) => ({ id: await stage.draftVersion() }) },
  editSlots: { may: COORDINATING, args: slotEdit },
  restoreVersion: { may: COORDINATING, args: async (stage) => ({ id: (await stage.season.inForce()).id }) },
  replayVersion: {
    may: COORDINATING,
    args: async (stage) => ({ input: { versionId: (await stage.season.inForce()).id, count: 1 } }),
  },
  solve: { may: COORDINATING, args: async (stage) => (await stage.clearQueue(), { input: ofPeriod(stage) }) },
  sweep: {
    may: COORDINATING,
    args: async (stage) => (await stage.clearQueue(), { input: { ...ofPeriod(stage), taus: [0, 1] } }),
  },
  repeatRun: { may: COORDINATING, args: async (stage) => ({ id: await stage.queuedRun() }) },
  cancelRun: { may: COORDINATING, args: async (stage) => ({ id: await stage.queuedRun() }) },
  adoptSweepPoint: { may: COORDINATING, args: async (stage) => ({ id: await stage.sweepPoint() }) },
  grantRequests: { may: COORDINATING, args: oneRequest },
  addComment: { may: REQUESTING, args: (stage) => ({ requestId: stage.offeredId, body: "Hello." }) },
  markNotificationsRead: { may: SIGNED_IN.filter((role) => !role.endsWith("ReadOnly")) },

  submitRequests: {
    may: REQUESTING,
    args: (stage) => ({ input: { ...ofPeriod(stage), movements: [departure(`CZ${stage.next()}`, "12:00")] } }),
  },
  amendRequests: {
    may: REQUESTING,
    args: async (stage) => ({ amendments: [{ ...(await stage.waitingRequest()), time: "05:00" }] }),
  },
  splitRequests: { may: REQUESTING, args: async (stage) => ({ ...(await oneRequest(stage)), fromDate: "2027-04-08" }) },
  withdrawRequests: { may: REQUESTING, args: oneRequest },
  linkRequests: { may: REQUESTING, args: async (stage) => ({ links: [{ ...(await stage.pair()), minMinutes: 30 }] }) },
  unlinkRequests: {
    may: REQUESTING,
    async args(stage) {
      const pair = await stage.pair();
      await must(stage.cast.cz, "linkRequests", { links: [{ ...pair, minMinutes: 30 }] });
      return pair;
    },
  },
  reviewRequests: {
    may: COORDINATING,
    args: async (stage) => ({ reviews: [{ ...(await stage.waitingRequest()), priorityClass: "HISTORIC" }] }),
  },
  previewSchedule: { may: REQUESTING, args: schedule },
  importSchedule: { may: REQUESTING, args: schedule },
  submitScr: {
    may: REQUESTING,
    args: (stage) => ({
      ...ofPeriod(stage),
      text: `SCR\nS27\n01MAR\nCAN\nNCZ${stage.next()} 05APR11APR 1234567 180320 HGH1000 J\n`,
    }),
  },

  saveCapacityDraft: { may: COORDINATING, args: (stage) => stage.draft("Capacity") },
  publishCapacity: { may: COORDINATING, args: (stage) => stage.savedDraft("Capacity") },
  discardCapacityDraft: { may: COORDINATING, args: (stage) => stage.savedDraft("Capacity") },
  saveScenarioDraft: { may: COORDINATING, args: (stage) => stage.draft("Scenario") },
  publishScenarios: { may: COORDINATING, args: (stage) => stage.savedDraft("Scenario") },
  discardScenarioDraft: { may: COORDINATING, args: (stage) => stage.savedDraft("Scenario") },
  simulateScenarios: { may: COORDINATING, args: (stage) => ({ ...ofPeriod(stage), count: 1 }) },
  deriveScenarios: { may: COORDINATING, args: (stage) => ({ ...ofPeriod(stage), weather: { file: WEATHER } }) },
  readCapacityFile: { may: COORDINATING, args: (stage) => ({ ...ofPeriod(stage), file: capacities("CAN") }) },
  readScenarioFile: { may: COORDINATING, args: (stage) => ({ ...ofPeriod(stage), file: SCENARIOS }) },

  createPeriod: {
    may: ANY_COORDINATOR,
    args: (stage) => ({ input: { name: "Another", season: "S28", airports: [newCode(stage)] } }),
  },
  previewCase: { may: ANY_COORDINATOR, args: newCase },
  importCase: { may: ANY_COORDINATOR, args: newCase },
  updatePeriod: {
    may: COORDINATING,
    args: async ({ season }) => ({
      input: { id: season.id, expectedRevision: (await season.read("revision")).revision, name: "Renamed" },
    }),
  },
  createAirport: { may: ANY_COORDINATOR, args: (stage) => ({ input: { code: newCode(stage) } }) },
  updateAirport: {
    may: COORDINATING,
    async args({ cast }) {
      const { revision } = await cast.server.prisma.airport.findUniqueOrThrow({ where: { code: "CAN" } });
      return { input: { code: "CAN", expectedRevision: revision, name: "Baiyun" } };
    },
  },

  createOrganisation: {
    may: ADMINISTRATOR,
    args: () => ({ input: { name: "New Air", kind: "AIRLINE", designators: ["N1"] } }),
  },
  updateOrganisation: {
    may: ADMINISTRATOR,
    args: (stage) => ({ input: { id: stage.ownerOrganisationId, expectedRevision: 1, name: "Renamed" } }),
  },
  inviteMember: {
    may: MANAGING_OWNER,
    args: (stage) => ({ input: { organisationId: stage.ownerOrganisationId, email: "guest@example.org" } }),
  },
  revokeInvitation: {
    may: MANAGING_OWNER,
    args: async (stage) => ({ id: (await stage.invitation("guest@example.org")).id }),
  },
  changeMemberRole: {
    may: MANAGING_OWNER,
    args: async (stage) => ({ id: (await stage.colleague()).memberId, role: "READ_ONLY" }),
  },
  removeMember: { may: MANAGING_OWNER, args: async (stage) => ({ id: (await stage.colleague()).memberId }) },
  issuePasswordReset: { may: ADMINISTRATOR, args: ({ cast }) => ({ userId: globalId("User", cast.cz.userId) }) },
  resetPassword: { may: ROLES, args: () => ({ token: "unknown", newPassword: PASSWORD }), stopsAt: "INVALID_INPUT" },
  changePassword: {
    may: SIGNED_IN,
    args: () => ({ currentPassword: "wrong", newPassword: PASSWORD }),
    stopsAt: "INVALID_INPUT",
  },
  createApiKey: { may: SIGNED_IN, args: () => ({ name: "Another" }) },
  revokeApiKey: {
    may: ["owner"],
    args: async (stage) =>
      (await must(stage.cast.cz, "createApiKey", { name: `Key ${stage.next()}` }, "apiKey { id }")).apiKey,
  },
  // Last, since it gives the owner another membership.
  acceptInvitation: {
    may: ["owner"],
    async args({ cast }) {
      const organisationId = globalId("Organisation", cast.mu.organisationId);
      const { token } = await must(
        cast.mu,
        "inviteMember",
        { input: { organisationId, email: cast.cz.email } },
        "token",
      );
      return { input: { token } };
    },
  },
};
