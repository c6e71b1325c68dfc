import { expireOffers } from "#libs/coordination/offers/index.ts";
import { formatTime, seededRandom } from "#libs/domain/index.ts";
import {
  departure,
  expectSound,
  MIDWEEK,
  publishDeclaration,
  Season,
  send,
  useParties,
  WEEK,
} from "#test/support/index.ts";

const parties = useParties();

const STEPS = 50;
const REPLY_BY = "2098-01-01T12:00:00Z";
const SEEDS = (process.env.ROUNDS_SEEDS ?? "3,4,5,6").split(",").map(Number);
const MAY_HAND_BACK = ["withdraw", "redate", "describe", "changeAircraft", "decline", "passReplyDate"];
const AIRCRAFT = ["AT7", "320", "321", "333"];

/** Every other three seeds have a terminal, stands and a quota beside the runway, and some of those protect historics. */
function declareOthers(season: Season, seed: number): Promise<void> | undefined {
  if (Math.ceil(seed / 3) % 2 === 1) return undefined;
  const at = { airport: "CAN", kind: "TOTAL", enforce: seed % 4 === 0 ? "NEW_ONLY" : "HARD" };
  const stands = { ...at, counts: "STANDS", windowMinutes: 5, bufferMinutes: 5 };
  const windows = [
    { ...at, counts: "PASSENGERS", terminals: ["1"], windowMinutes: 30, limit: 500 },
    { ...stands, limit: 6 },
    { ...stands, aircraftSizes: ["E"], limit: 1 },
  ];
  const quotas = [{ ...at, name: "Early", counts: "NOISE", from: "07:00", until: "08:30", per: "WEEK", limit: 20 }];
  const noise = AIRCRAFT.map((aircraftType, size) => ({
    aircraftType,
    arrivalPoints: 0.25,
    departurePoints: size / 2,
  }));
  return publishDeclaration(parties.coordinator, season.id, { declared: { windows, quotas }, traitTables: { noise } });
}

async function readRequests(season: Season) {
  const { nodes } = (await season.read("requests(first: 200) { nodes { id status time heldTime } }")).requests;
  return new Map<string, { status: string; time: string; heldTime: string | null }>(nodes.map((one) => [one.id, one]));
}

/** What anybody might do next, in a morning with room for about half of what is asked. */
function movesOf(season: Season, seed: number) {
  const random = seededRandom(seed);
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  const minutes = () => 480 + 5 * Math.floor(random() * 24);
  const range = () => ({ maxEarlierMinutes: pick([0, 20, 60]), maxLaterMinutes: pick([0, 20, 60]) });
  const aircraft = () => ({ aircraftType: pick(AIRCRAFT), terminal: pick(["1", "2"]) });
  const details = () => ({ ...range(), ...aircraft() });
  let flight = 1;
  let draft: string | undefined;
  let isCut = false;
  /** The requests that may lose their slots in the present step: by their airline's act, or named to the coordinator. */
  const mayLose = new Set<string>();
  /** Those that have accepted a time or been moved from one, since they last had no slot. */
  const established = new Set<string>();

  const withLinked = async (id: string): Promise<void> => {
    mayLose.add(id);
    const { links, offer } = await season.request(id, "links { from { id } to { id } } offer { declinesWith { id } }");
    for (const other of [...links.flatMap(({ from, to }) => [from, to]), ...(offer?.declinesWith ?? [])])
      mayLose.add(other.id);
  };
  const publish = async (id: string) => {
    const selection = "... on Version { publishPreview { lostSlots { nodes { request { id } } } } }";
    const { publishPreview } = await send(parties.coordinator, "node", { id }, selection);
    for (const { request } of publishPreview.lostSlots.nodes) mayLose.add(request.id);
    return send(parties.coordinator, "publishVersion", { id, replyBy: REPLY_BY }, "inForce");
  };
  const onWaiting = (act: (ref: object, time: string) => Promise<{ code?: string }>) =>
    onOne("WAITLISTED, COUNTERED, REJECTED, DECLINED", async (id, time) => act(await season.ref(id), time));

  const onOne = (statuses: string, act: (id: string, time: string) => Promise<{ code?: string }>) => async () => {
    const filter = statuses && `(filter: { statuses: [${statuses}] })`;
    const one = pick<{ id: string; time: string }>(
      (await season.read(`requests${filter} { nodes { id time } }`)).requests.nodes,
    );
    return one && act(one.id, one.time);
  };
  const submit = () => {
    const [airline, at, dates] = [pick(["CZ", "MU"]), minutes(), pick([WEEK, MIDWEEK])];
    const shared = { airline, dates, details: details(), departureTime: formatTime(at) };
    const forms = pick<object>([
      { movements: [departure(`${airline}${flight++}`, formatTime(at), details(), dates)] },
      {
        flights: [
          { ...shared, flight: `${flight++}`, origin: "CAN", destination: "SZX", arrivalTime: formatTime(at + 60) },
        ],
      },
      {
        turnarounds: [
          {
            ...shared,
            airport: "CAN",
            arrivalFlight: `${flight++}`,
            departureFlight: `${flight++}`,
            arrivalTime: formatTime(at - 45),
          },
        ],
      },
    ]);
    return send(season.airline(airline), "submitRequests", { input: { periodId: season.id, ...forms } });
  };
  const near = (time: string) =>
    formatTime(Number(time.slice(0, 2)) * 60 + Number(time.slice(3)) + pick([-30, -10, 0, 5, 25]));
  const solveAndPublish = async (options: object) => {
    const before = await readRequests(season);
    const { capacityBreach } = await season.read("capacityBreach { slotCount }");
    expect(await publish(await season.solve(options))).toMatchObject({ inForce: true });
    if (!isCut && !capacityBreach) {
      expect([...mayLose]).toEqual([]);
      const after = await readRequests(season);
      for (const [id, { status, time, heldTime }] of before) {
        const asks = heldTime && ["WAITLISTED", "COUNTERED", "REFUSED", "ACCEPTED"].includes(status);
        if (asks) expect([heldTime, time]).toContain(after.get(id).heldTime);
      }
    }
    isCut = false;
    return undefined;
  };
  const moves: Record<string, () => Promise<{ code?: string } | undefined>> = {
    submit,
    retime: onOne("", (id, time) => season.amend(id, { time: near(time) })),
    redate: onOne("", (id) => season.amend(id, { dates: pick([WEEK, MIDWEEK]) })),
    describe: onOne("", (id) => season.amend(id, { details: pick([range(), { seats: minutes() - 400 }]) })),
    changeAircraft: onOne("", (id) => season.amend(id, { details: aircraft() })),
    split: onOne("", (id) => season.split(id, "2027-04-08")),
    withdraw: onOne("", async (id) => (await withLinked(id), season.withdraw(id))),
    accept: onOne("OFFERED", (id) => season.answer(id, "ACCEPT", { keepWaiting: random() < 0.5 })),
    decline: onOne("OFFERED", async (id) => (await withLinked(id), season.answer(id, "DECLINE"))),
    counter: onOne("OFFERED", (id, time) => season.answer(id, "COUNTER", { counterTime: near(time) })),
    unlink: onOne("", async (id) => {
      const { links } = await season.request(id, "links { kind from { id } to { id } }");
      // Their order follows ids, which no seed decides.
      const link = links.find(({ kind }) => kind === "TURNAROUND") ?? links[0];
      return link && send(await season.ownerOf(id), "unlinkRequests", { fromId: link.from.id, toId: link.to.id });
    }),
    async link() {
      const { nodes } = (await season.read("requests(first: 200) { nodes { id airline airport kind } }")).requests;
      const own = nodes.filter(({ airline, airport }) => airline === "CZ" && airport === "CAN");
      const [from, to] = ["ARRIVAL", "DEPARTURE"].map((end) =>
        pick<{ id: string }>(own.filter(({ kind }) => kind === end)),
      );
      return (
        from && to && send(parties.cz, "linkRequests", { links: [{ fromId: from.id, toId: to.id, minMinutes: 20 }] })
      );
    },
    async grant() {
      const id = pick(await season.waitlist("fits: true"));
      if (id) expect(await season.grant(id)).toMatchObject({ inForce: true });
      return undefined;
    },
    offerTime: onWaiting((ref, time) =>
      send(parties.coordinator, "offerTimes", {
        offers: [{ ...ref, time: pick([undefined, near(time)]) }],
        replyBy: REPLY_BY,
      }),
    ),
    refuse: onWaiting((ref) => send(parties.coordinator, "refuseRequests", { requests: [ref], reason: "No." })),
    confirmClass: onOne("", async (id) => {
      const reviews = [{ ...(await season.ref(id)), priorityClass: pick(["HISTORIC", "NEW_ENTRANT"]) }];
      return send(parties.coordinator, "reviewRequests", { reviews });
    }),
    async changeCapacity() {
      const limit = pick([1, 1, 2]);
      await season.declare(limit);
      isCut ||= limit === 1;
      return undefined;
    },
    async passReplyDate() {
      const { offers } = await season.read("offers(first: 200) { nodes { lapses request { id } } }");
      for (const { lapses, request } of offers.nodes) if (lapses) await withLinked(request.id);
      expect([...mayLose].filter((id) => established.has(id))).toEqual([]);
      await expireOffers(parties.server.services.db, new Date(REPLY_BY));
      return undefined;
    },
    solve: () => solveAndPublish({}),
    replan: () => solveAndPublish({ moveCost: 2 }),
    async publishOldDraft() {
      const result = draft ? await publish(draft) : undefined;
      draft = await season.solve();
      return result;
    },
  };
  return { submit, mayLose, established, next: () => pick(Object.entries(moves)) };
}

test.each(SEEDS)(
  "whatever both sides do in whatever order, the allocation stays sound and no slot is lost unnamed (seed %i)",
  async (seed) => {
    const season = await Season.open(parties, { autoConfirm: seed % 2 === 1 });
    const { submit, mayLose, established, next } = movesOf(season, seed);
    await season.update({ rules: seed % 3 === 0 ? "GUIDELINES" : "PAPER", unansweredOffers: "LAPSE" });
    await declareOthers(season, seed);
    await season.declare(2);
    for (let count = 0; count < 18; count++) await submit();
    await season.allocate();
    let excess = 0;
    const done = new Set<string>();
    for (let step = 0; step < STEPS; step++) {
      const [name, move] = next();
      const before = await readRequests(season);
      mayLose.clear();
      const result = await move();
      const after = await readRequests(season);
      const lost = [...before].filter(([id, { heldTime }]) => heldTime && !after.get(id)?.heldTime && !mayLose.has(id));
      expect({ step, name, lost }).toEqual({ step, name, lost: [] });
      for (const [id, { status, heldTime }] of after) {
        if (!heldTime) established.delete(id);
        else if (status === "ACCEPTED" || heldTime !== (before.get(id)?.heldTime ?? heldTime)) established.add(id);
      }
      // The last check before a version is stored must never be the first to notice.
      expect(JSON.stringify({ step, name, result })).not.toContain("Ask the coordinator");
      if (!result?.code) done.add(name);
      if (["withdraw", "decline"].includes(name)) expect(result?.code).toBeUndefined();
      excess = await expectSound(season, MAY_HAND_BACK.includes(name) ? Infinity : excess);
    }
    expect(done.size).toBeGreaterThan(7);
  },
);
