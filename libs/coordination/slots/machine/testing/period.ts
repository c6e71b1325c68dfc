import { AllocationIndex, slotFor, withLayer } from "#libs/coordination/versions/index.ts";
import { DEFAULT_WEIGHTS, parseTime } from "#libs/domain/index.ts";
import { decide } from "../decide.ts";

const DATES = { firstDate: "2027-03-29", lastDate: "2027-04-04", days: "1234567" };
const ONE_IN_15 = { ...DATES, airport: "LIS", kind: "departure", windowMinutes: 15, stepMinutes: 5, limit: 1 };

/** A period in memory, with room for one departure in 15 minutes. It stores transitions as the writer does. */
export class MemoryPeriod {
  autoConfirm = false;
  requests = new Map();
  offers = [];
  allocation = {
    problem: {
      ...DATES,
      requests: [],
      links: [],
      scenarios: [],
      capacities: [{ ...ONE_IN_15, fromMinutes: 0, toMinutes: 1435 }],
    },
    slots: [],
    shifts: [],
    weights: DEFAULT_WEIGHTS,
    rules: {},
  };
  #counter = 0;

  /** Stores a revision, and decides nothing. */
  store(id, { time, links, ...details }, action) {
    const known = this.requests.get(id);
    const request = {
      ...(known?.request ?? { id, airline: "TP", flight: "1", airport: "LIS", kind: "departure", ...DATES }),
      ...details,
      ...(time && { timeMinutes: parseTime(time) }),
    };
    const state = { status: "pending", heldTimeMinutes: null, heldShiftMinutes: null, waitlistedAt: null };
    const position = known?.position ?? this.requests.size;
    const row = { ...(known?.row ?? state), ...request, reference: id, position };
    if (action === "withdrawn") row.status = action;
    const revisionId = ++this.#counter;
    this.requests.set(id, { revisionId, requestId: id, position, request, links: links ?? known?.links ?? [], row });
    return { before: known?.row ?? null, after: row, action: action ?? (known ? "amended" : "submitted") };
  }

  get state() {
    const since = ({ row }) => row.waitlistedAt?.getTime() ?? Number.MAX_SAFE_INTEGER;
    const live = this.offers.filter(({ status }) => status === "open" || status === "accepted");
    return {
      inForce: new AllocationIndex(this.allocation),
      requests: [...this.requests.values()].sort((a, b) => since(a) - since(b)),
      offers: new Map(live.map((offer) => [offer.requestId, offer])),
      autoConfirm: this.autoConfirm,
      now: new Date(++this.#counter * 1000),
    };
  }

  run(command) {
    const transition = decide(this.state, command);
    const slots = command.slots?.map(({ slot }) => slot) ?? transition.slots.flatMap(({ after }) => after ?? []);
    const removed = transition.slots.flatMap(({ before, after }) => (after ? [] : before));
    this.allocation = withLayer(this.allocation, { slots, removed });
    const offer = (id) => this.offers[id];
    for (const answered of transition.answeredOffers) Object.assign(offer(answered.id), answered);
    for (const { state, supersededOfferId, newOffer } of transition.requests) {
      const latest = this.requests.get(state.id);
      this.requests.set(state.id, { ...latest, row: { ...latest.row, ...state } });
      if (supersededOfferId) offer(supersededOfferId).status = "superseded";
      if (newOffer) this.offers.push({ ...newOffer, id: String(this.offers.length), requestId: state.id });
    }
    return transition;
  }

  /** By id, what each asks for and its shift: `{ a: { time: "08:00", shift: 15 } }`. */
  publish(requests) {
    const slots = Object.entries(requests).map(([id, { shift = 0, ...details }]) => {
      if (!this.requests.has(id)) this.store(id, details);
      const latest = this.requests.get(id);
      return { request: latest.row, slot: slotFor(latest, shift, false) };
    });
    this.run({ kind: "publish", slots });
    return this;
  }

  revise(changes, action) {
    const revised = Object.entries(changes).map(([id, details]) => this.store(id, details, action));
    return this.run({ kind: "revise", revised });
  }

  /** `offered 08:15`, and `, waiting` while it is on the waitlist. */
  describe(id) {
    const { status, heldTimeMinutes: held, waitlistedAt } = this.requests.get(id).row;
    const time = held === null ? "" : ` ${new Date(held * 60_000).toISOString().slice(11, 16)}`;
    return `${status}${time}${waitlistedAt ? ", waiting" : ""}`;
  }
}
