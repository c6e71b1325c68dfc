import { formatTime, seededRandom } from "#libs/domain/index.ts";
import { departure, expectSound, MIDWEEK, Season, send, useParties, WEEK } from "#test/support/index.ts";

const parties = useParties();

const STEPS = 45;
const SEEDS = (process.env.ROUNDS_SEEDS ?? "1,2").split(",").map(Number);

/** What anybody might do next, in a morning with room for about half of what is asked. */
function movesOf(season: Season, seed: number) {
  const random = seededRandom(seed);
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  const minutes = () => 480 + 5 * Math.floor(random() * 24);
  const details = () => ({ maxEarlierMinutes: pick([0, 20, 60]), maxLaterMinutes: pick([0, 20, 60]) });
  let flight = 1;
  let draft: string | undefined;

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
  const moves: Record<string, () => Promise<{ code?: string } | undefined>> = {
    submit,
    retime: onOne("", (id, time) => season.amend(id, { time: near(time) })),
    redate: onOne("", (id) => season.amend(id, { dates: pick([WEEK, MIDWEEK]) })),
    describe: onOne("", (id) => season.amend(id, { details: pick([details(), { seats: minutes() }]) })),
    split: onOne("", (id) => season.split(id, "2027-04-08")),
    withdraw: onOne("", (id) => season.withdraw(id)),
    accept: onOne("OFFERED", (id) => season.answer(id, "ACCEPT", { keepWaiting: random() < 0.5 })),
    decline: onOne("OFFERED", (id) => season.answer(id, "DECLINE")),
    counter: onOne("OFFERED", (id, time) => season.answer(id, "COUNTER", { counterTime: near(time) })),
    unlink: onOne("", async (id) => {
      const [link] = (await season.request(id, "links { from { id } to { id } }")).links;
      return link && send(await season.ownerOf(id), "unlinkRequests", { fromId: link.from.id, toId: link.to.id });
    }),
    async grant() {
      const id = pick(await season.waitlist("fits: true"));
      if (id) expect(await season.grant(id)).toMatchObject({ inForce: true });
      return undefined;
    },
    async solveAndPublish() {
      await season.allocate(pick([{}, { moveCost: 2 }]));
      return undefined;
    },
    async publishOldDraft() {
      const result = draft ? await season.publish(draft) : undefined;
      draft = await season.solve();
      return result;
    },
  };
  return { submit, next: () => pick(Object.entries(moves)) };
}

test.each(SEEDS)("whatever both sides do in whatever order, the allocation stays sound (seed %i)", async (seed) => {
  const season = await Season.open(parties, { autoConfirm: seed % 2 === 1 });
  const { submit, next } = movesOf(season, seed);
  for (let count = 0; count < 12; count++) await submit();
  await season.allocate();
  const done = new Set<string>();
  for (let step = 0; step < STEPS; step++) {
    const [name, move] = next();
    const result = await move();
    // The last check before a version is stored must never be the first to notice.
    expect(JSON.stringify({ step, name, result })).not.toContain("Ask the coordinator");
    if (!result?.code) done.add(name);
    await expectSound(season);
  }
  expect(done.size).toBeGreaterThan(7);
});
