import { tryLocalId } from "#apps/api/platform/index.ts";
import { executeRun } from "#libs/coordination/runs/execute.ts";
import { claimRun, completeRun } from "#libs/coordination/runs/index.ts";
import type { Client } from "./client.ts";
import type { Parties } from "./parties.ts";
import type { Member } from "./people.ts";
import { createPeriod, publishCapacity, readPeriod, WEEK } from "./periods.ts";
import { queueSolve, readRun } from "./runs.ts";
import { type Arguments, must, send } from "./send.ts";

export const FIXED = { maxEarlierMinutes: 0, maxLaterMinutes: 0 };
export const LATER_ONLY = { maxEarlierMinutes: 0 };

export const SWAP_REF = "id expectedRevision: revision";

const STATE = `id revision status time heldTime maxLaterMinutes
  offer { id revision status time counterTime }
  instantCheck { fits summary nearestEarlier nearestLater blockedBy { airport kind windowMinutes start load limit } }`;

/** Does a queued run's work in this thread, which spares each test the start of a worker. Returns its version's id. */
export async function performRun({ server, coordinator }: Parties, runId: string): Promise<string> {
  const id = tryLocalId("Run", runId)!;
  await completeRun(server.services, id, await executeRun((await claimRun(server.services, id))!));
  return (await readRun(coordinator, runId, "version { id }")).version?.id;
}

/** One week in which CAN takes one departure in any 15 minutes. Flights are named as `CZ1`, by their airline and number. */
export class Season {
  constructor(
    readonly parties: Parties,
    readonly id: string,
  ) {}

  static async open(
    parties: Parties,
    { autoConfirm = false, name = "Spring", utcOffset = "+00:00" } = {},
  ): Promise<Season> {
    const season = new Season(parties, await createPeriod(parties.coordinator, { name, autoConfirm, utcOffset }));
    await season.declare(1);
    return season;
  }

  declare(limit: number): Promise<void> {
    return publishCapacity(this.parties.coordinator, this.id, "CAN", limit);
  }

  async update(settings: Arguments): Promise<void> {
    const input = { id: this.id, expectedRevision: (await this.read("revision")).revision, ...settings };
    await must(this.parties.coordinator, "updatePeriod", { input });
  }

  airline(designator: string): Member {
    return designator.startsWith("CZ") ? this.parties.cz : this.parties.mu;
  }

  /** Returns the new requests' ids. */
  async submit(designator: string, forms: Arguments): Promise<string[]> {
    const input = { periodId: this.id, ...forms };
    const { requests } = await must(this.airline(designator), "submitRequests", { input }, "requests { nodes { id } }");
    return requests.nodes.map(({ id }: { id: string }) => id);
  }

  async depart(name: string, time: string, details: Arguments = {}, dates = WEEK): Promise<string> {
    return (await this.submit(name, { movements: [departure(name, time, details, dates)] }))[0];
  }

  /** From CAN to SZX. Returns the departure's id and the arrival's. */
  fly(
    name: string,
    departureTime: string,
    arrivalTime: string,
    details: Arguments = {},
    dates = WEEK,
  ): Promise<string[]> {
    const flight = { ...named(name), origin: "CAN", destination: "SZX", departureTime, arrivalTime, dates, details };
    return this.submit(name, { flights: [flight] });
  }

  queueSolve(options: Arguments = {}): Promise<string> {
    return queueSolve(this.parties.coordinator, this.id, { gap: 0.01, ...options }, 0);
  }

  async solve(options?: Arguments): Promise<string> {
    return performRun(this.parties, await this.queueSolve(options));
  }

  publish(id: string) {
    return send(this.parties.coordinator, "publishVersion", { id }, "id number inForce");
  }

  /** Solves and publishes. Returns the version's id. */
  async allocate(options?: Arguments): Promise<string> {
    return (await must(this.parties.coordinator, "publishVersion", { id: await this.solve(options) }, "id")).id;
  }

  async editSlot(versionId: string, requestId: string, edit: Arguments): Promise<string> {
    const input = { versionId, edits: [{ requestId, ...edit }] };
    return (await must(this.parties.coordinator, "editSlots", { input }, "id")).id;
  }

  read(selection: string, viewer: Client = this.parties.coordinator) {
    return readPeriod(viewer, this.id, selection);
  }

  async inForce(): Promise<{ id: string; number: number; origin: string }> {
    return (await this.read("publishedVersion { id number origin }")).publishedVersion;
  }

  request(id: string, selection = STATE) {
    return send(this.parties.coordinator, "node", { id }, `... on SlotRequest { ${selection} }`);
  }

  /** `OFFERED 08:15` */
  async status(id: string): Promise<string> {
    const { status, heldTime } = await this.request(id, "status heldTime");
    return heldTime ? `${status} ${heldTime}` : status;
  }

  statuses(...ids: string[]): Promise<string[]> {
    return Promise.all(ids.map((id) => this.status(id)));
  }

  async ref(id: string): Promise<{ id: string; expectedRevision: number }> {
    return { id, expectedRevision: (await this.request(id, "revision")).revision };
  }

  async ownerOf(id: string): Promise<Member> {
    return this.airline((await this.request(id, "airline")).airline);
  }

  async amend(id: string, changes: Arguments) {
    const amendments = [{ ...(await this.ref(id)), ...changes }];
    return send(await this.ownerOf(id), "amendRequests", { amendments }, "count");
  }

  async withdraw(id: string) {
    return send(await this.ownerOf(id), "withdrawRequests", { requests: [await this.ref(id)] }, "count");
  }

  async split(id: string, fromDate: string) {
    const args = { requests: [await this.ref(id)], fromDate };
    return send(await this.ownerOf(id), "splitRequests", args, "requests { nodes { id } }");
  }

  async grant(...ids: string[]) {
    const requests = await Promise.all(ids.map((id) => this.ref(id)));
    return send(this.parties.coordinator, "grantRequests", { requests }, "number origin inForce");
  }

  /** One item of `answerOffers`, for a request's latest offer. */
  async reply(id: string, answer: string, more: Arguments = {}): Promise<Arguments> {
    const { offer } = await this.request(id, "offer { id revision }");
    return { id: offer.id, expectedRevision: offer.revision, answer, ...more };
  }

  async answer(id: string, answer: string, more: Arguments = {}) {
    const answers = [await this.reply(id, answer, more)];
    return send(await this.ownerOf(id), "answerOffers", { answers }, "offers { status time counterTime }");
  }

  async setRegime(regime: Arguments): Promise<void> {
    const expectedRevision = (await this.read("revision")).revision;
    await must(this.parties.coordinator, "updateRegime", { periodId: this.id, expectedRevision, regime });
  }

  /** Confirms a class, whatever was claimed. */
  async review(id: string, priorityClass: string): Promise<void> {
    await must(this.parties.coordinator, "reviewRequests", { reviews: [{ ...(await this.ref(id)), priorityClass }] });
  }

  /** The viewer's notifications of one kind in this season, oldest first. */
  async inbox(viewer: Client, kind: string): Promise<string[]> {
    const { nodes } = await send(viewer, "inbox", { periodId: this.id, kinds: [kind] }, "nodes { message }");
    return nodes.map(({ message }: { message: string }) => message).reverse();
  }

  async waitlist(filter = ""): Promise<string[]> {
    const { waitlist } = await this.read(`waitlist${filter && `(${filter})`} { nodes { id } }`);
    return waitlist.nodes.map(({ id }: { id: string }) => id);
  }
}

function named(name: string): { airline: string; flight: string } {
  return { airline: name.slice(0, 2), flight: name.slice(2) };
}

export function departure(name: string, time: string, details: Arguments = {}, dates = WEEK): Arguments {
  return { ...named(name), airport: "CAN", kind: "DEPARTURE", time, dates, details };
}
