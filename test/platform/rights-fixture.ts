import { globalId, tryLocalId } from "#apps/api/platform/index.ts";
import { notify } from "#libs/coordination/platform/index.ts";
import { formatTime } from "#libs/domain/index.ts";
import {
  type Arguments,
  type Client,
  createParties,
  departure,
  FIXED,
  LATER_ONLY,
  type Member,
  must,
  type Parties,
  performRun,
  Season,
  send,
  shl,
  SWAP_REF,
  type TestServer,
  WEEK,
} from "#test/support/index.ts";
import { newDeparture, scr } from "#test/support/mail/compose.ts";

/** The period is the coordinator's and the requests are the owner's. `stranger` coordinates another airport. */
export const ROLES = [
  "anonymous",
  "owner",
  "ownerReadOnly",
  "rival",
  "airport",
  "coordinator",
  "coordinatorReadOnly",
  "stranger",
  "administrator",
] as const;

export type Role = (typeof ROLES)[number];

/** A published season, with makers of whatever an operation uses up. */
export class RightsFixture {
  private serial = 100;
  private proposals = 0;

  private constructor(
    readonly season: Season,
    readonly clients: Record<Role, Client>,
    readonly offeredId: string,
  ) {}

  static async create(server: TestServer): Promise<RightsFixture> {
    const parties = await createParties(server);
    const { people, prisma } = server;
    const stranger = await people.coordinator(["PEK"]);
    const administrator = await people.administrator();
    // With a membership the administrator has an inbox, as everybody else has.
    const { organisationId } = await people.airport(["PVG"]);
    await prisma.member.create({ data: { organisationId, userId: administrator.userId, role: "member" } });
    const clients = {
      anonymous: server.anonymous,
      owner: parties.cz,
      ownerReadOnly: await people.member(parties.cz.organisationId, { role: "read_only" }),
      rival: parties.mu,
      airport: await people.airport(["CAN"]),
      coordinator: parties.coordinator,
      coordinatorReadOnly: await people.member(parties.coordinator.organisationId, { role: "read_only" }),
      stranger,
      administrator,
    };
    const season = await Season.open(parties);
    await season.depart("MU1", "06:00", FIXED);
    const offeredId = await season.depart("CZ2", "06:00", LATER_ONLY);
    await season.allocate();
    return new RightsFixture(season, clients, offeredId);
  }

  get parties(): Parties {
    return this.season.parties;
  }

  get periodId(): string {
    return this.season.id;
  }

  get ownerOrganisationId(): string {
    return globalId("Organisation", this.parties.cz.organisationId);
  }

  next(): number {
    return ++this.serial;
  }

  /** A free time, later on each call. */
  time(): string {
    return formatTime(420 + 15 * (this.next() % 64));
  }

  async waitingRequest(): Promise<{ id: string; expectedRevision: number }> {
    return { id: await this.season.depart(`CZ${this.next()}`, this.time()), expectedRevision: 1 };
  }

  /** An arrival and a later departure of the owner's. */
  async pair(): Promise<{ fromId: string; toId: string }> {
    const arrival = { ...departure(`CZ${this.next()}`, "05:00"), kind: "ARRIVAL" };
    const [fromId, toId] = await this.season.submit("CZ", {
      movements: [arrival, departure(`CZ${this.next()}`, "23:45")],
    });
    return { fromId, toId };
  }

  async draftVersion(): Promise<string> {
    return (await must(this.parties.coordinator, "restoreVersion", { id: (await this.season.inForce()).id }, "id")).id;
  }

  /** Ends the runs that earlier operations queued, since only a few may wait. */
  async clearQueue(): Promise<void> {
    await this.parties.server.prisma.run.updateMany({ where: { status: "queued" }, data: { status: "cancelled" } });
  }

  async queuedRun(): Promise<string> {
    await this.clearQueue();
    return this.season.queueSolve();
  }

  async sweepPoint(): Promise<string> {
    await this.clearQueue();
    const input = { periodId: this.periodId, taus: [0], options: { gap: 0.5 } };
    const { id } = await must(this.parties.coordinator, "sweep", { input }, "id");
    await performRun(this.parties, id);
    return (await send(this.parties.coordinator, "run", { id }, "points { id }")).points[0].id;
  }

  async draft(kind: "Capacity" | "Scenario"): Promise<Arguments> {
    const draft = (await this.season.read(`draft: ${kind.toLowerCase()}Draft { revision }`)).draft;
    const limit = { airport: "CAN", kind: "DEPARTURE", windowMinutes: 15, limit: 1 };
    const content =
      kind === "Capacity"
        ? { limits: [limit] }
        : { scenarios: [{ name: "Fog", reductions: [{ airport: "CAN", limit: 50 }] }] };
    return { input: { periodId: this.periodId, expectedRevision: draft?.revision, ...content } };
  }

  async savedDraft(kind: "Capacity" | "Scenario"): Promise<Arguments> {
    const { revision } = await must(this.parties.coordinator, `save${kind}Draft`, await this.draft(kind), "revision");
    return { periodId: this.periodId, expectedRevision: revision };
  }

  async colleague(): Promise<{ person: Member; memberId: string }> {
    const { people, prisma } = this.parties.server;
    const person = await people.member(this.parties.cz.organisationId);
    const { id } = await prisma.member.findFirstOrThrow({ where: { userId: person.userId } });
    return { person, memberId: globalId("Member", id) };
  }

  async invitation(email: string, organisationId = this.ownerOrganisationId): Promise<{ id: string; token: string }> {
    const { token } = await must(
      this.clients.administrator,
      "inviteMember",
      { input: { organisationId, email } },
      "token",
    );
    return { token, id: (await send(this.clients.anonymous, "invitation", { token }, "id")).id };
  }

  /** An SCR of the owner's that waits for a person, or a reply that was sent. */
  async mail(kind: "incoming" | "reply"): Promise<string> {
    const { server, coordinator, cz } = this.parties;
    const text = scr(newDeparture(`CZ${this.next()}`));
    const { publicId } = await server.prisma.mail.create({
      data: {
        kind,
        status: kind === "reply" ? "sent" : "waiting",
        coordinatorId: coordinator.organisationId,
        organisationId: cz.organisationId,
        periodId: tryLocalId("Period", this.periodId),
        address: "ops@cz.example",
        subject: "Our SCR",
        text,
        ownText: text,
      },
    });
    return globalId("Mail", publicId);
  }

  /** A date of a slot of the owner's that is still open. */
  async openDate(): Promise<Arguments> {
    const name = `CZ${this.next()}`;
    // Arrivals have no limit, so this one always fits.
    const arrival = { ...departure(name, "12:00", {}, { ...WEEK, days: "7" }), kind: "ARRIVAL" };
    const [id] = await this.season.submit("CZ", { movements: [arrival] });
    await this.season.grant(id);
    const { usage } = await this.season.read(`usage(filter: { search: "${name}" }) { nodes { key lastDate } }`);
    return { periodId: this.periodId, seriesKeys: [usage.nodes[0].key], dates: [usage.nodes[0].lastDate] };
  }

  async justification(): Promise<Arguments> {
    await must(this.parties.cz, "askJustification", { ...(await this.openDate()), reason: "A strike." });
    return (await this.season.read("justifications { nodes { id expectedRevision: revision } }")).justifications
      .nodes[0];
  }

  /** A published period that no season follows yet. */
  async lastSeason(): Promise<string> {
    await this.clearQueue();
    const season = await Season.open(this.parties);
    await season.depart("CZ1", "06:00");
    await season.allocate();
    return season.id;
  }

  /** A historic of the owner's, on a list that is sent. */
  async historic(): Promise<Arguments> {
    const { coordinator } = this.parties;
    await must(coordinator, "importHistorics", {
      periodId: this.periodId,
      file: shl("S27", `H CZ${this.next()} 05APR 180320 2330HGH J`),
    });
    await must(coordinator, "sendHistorics", { periodId: this.periodId });
    return (await this.season.read("historics { nodes { id expectedRevision: revision } }")).historics.nodes[0];
  }

  /** A swap of two new slots, which the owner would propose to the rival. */
  async proposal(): Promise<Arguments> {
    const [number, saturday] = [this.next(), { ...WEEK, days: "6" }];
    const [time, partnerTime] = [0, 15].map((minutes) => formatTime(30 * this.proposals + minutes));
    this.proposals++;
    const requestId = await this.season.depart(`CZ${number}`, time, {}, saturday);
    await this.season.grant(requestId, await this.season.depart(`MU${number}`, partnerTime, {}, saturday));
    const slots = [{ requestId, partnerFlight: String(number), partnerTime }];
    return { input: { periodId: this.periodId, kind: "SWAP", partner: "MU", slots } };
  }

  async swap(): Promise<Arguments> {
    return must(this.parties.cz, "proposeSwap", await this.proposal(), SWAP_REF);
  }

  async notifyAll(): Promise<void> {
    const { prisma } = this.parties.server;
    const about = { periodId: tryLocalId("Period", this.periodId)!, kind: "comment", message: "To all." } as const;
    const organisations = await prisma.organisation.findMany();
    await notify(
      prisma,
      organisations.map(({ id }) => ({ ...about, organisationId: id })),
    );
  }
}
