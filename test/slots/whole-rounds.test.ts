import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";
import {
  type Client,
  expectSound,
  FIXED,
  LATER_ONLY,
  must,
  runEnded,
  Season,
  send,
  useParties,
} from "#test/support/index.ts";

const parties = useParties({ worker: true });

test("two airlines and a coordinator go through two rounds, and history tells the story", async () => {
  const { coordinator, cz, mu } = parties;
  const season = await Season.open(parties);
  const solveAndPublish = async (options = {}) => {
    const { version } = await runEnded(coordinator, await season.queueSolve(options));
    return must(coordinator, "publishVersion", { id: version.id }, "id publishedAt");
  };
  const [czInbox, coordinatorInbox] = await Promise.all(
    [cz, coordinator].map((side) => side.subscribe("subscription { notificationAdded { kind message } }")),
  );
  const nextOf = async (inbox: typeof czInbox, kind: string): Promise<string> => {
    const { notificationAdded } = await inbox.next();
    return notificationAdded.kind === kind ? notificationAdded.message : nextOf(inbox, kind);
  };

  // Round one: each airline wins one peak and is moved from the other.
  const muMorning = await season.depart("MU1", "08:00", FIXED);
  const [czFlight, czArrival] = await season.fly("CZ2", "08:00", "09:00", LATER_ONLY);
  const czNoon = await season.depart("CZ3", "12:00", FIXED);
  const muNoon = await season.depart("MU4", "12:00", LATER_ONLY);
  const first = await solveAndPublish();
  expect(await nextOf(czInbox, "VERSION_PUBLISHED")).toBe(
    "Version 1 is published. For CZ: 1 confirmed, 2 new offers, 0 rejected.",
  );
  expect(await season.statuses(muMorning, czFlight, czArrival, czNoon, muNoon)).toEqual([
    "CONFIRMED 08:00",
    "OFFERED 08:15",
    "OFFERED 09:15",
    "CONFIRMED 12:00",
    "OFFERED 12:15",
  ]);

  await season.answer(muNoon, "ACCEPT");
  await season.answer(czFlight, "COUNTER", { counterTime: "12:10", comment: "Noon would do as well." });
  expect(await nextOf(coordinatorInbox, "OFFER_COUNTERED")).toBe(
    "CZ countered the offer of 08:15 for the CZ2 departure at CAN, asking for 12:10.",
  );
  await must(coordinator, "addComment", { requestId: czFlight, body: "I will try." });
  const muLate = await season.depart("MU5", "08:15", FIXED);
  expect(await season.waitlist()).toEqual([czFlight, czArrival, muLate]);

  // Round two: the counter is offered the nearest free time, and a replan gives the late request the old slot.
  await must(coordinator, "offerTimes", { offers: [await season.ref(czFlight)] });
  const second = await solveAndPublish({ moveCost: 1 });
  expect(await season.statuses(czFlight, muNoon, muLate)).toEqual([
    "OFFERED 12:30",
    "ACCEPTED 12:15",
    "CONFIRMED 08:15",
  ]);
  await season.answer(czArrival, "ACCEPT");
  expect(await season.waitlist()).toEqual([]);
  await expectSound(season);

  const { story } = await send(
    cz,
    "node",
    { id: czFlight },
    "... on SlotRequest { story { nodes { authorName summary } } }",
  );
  expect(story.nodes.map(({ authorName, summary }) => `${authorName}: ${summary}`)).toEqual([
    "CZ planner: Submitted for 08:00, 2027-04-05 to 2027-04-11 on days 1234567.",
    "Coordinator: Version 1 offered 08:15, 15 minutes later.",
    "CZ planner: Countered the offer of 08:15 with 12:10.",
    "CZ planner: Asked again: time 08:00 → 12:10.",
    "CZ planner: Noon would do as well.",
    "Coordinator: I will try.",
    "Coordinator: Version 2 offered 12:30, 20 minutes later.",
    "CZ planner: Accepted the offer of 12:30.",
  ]);

  const justBefore = (at: string) => new Date(Date.parse(at) - 1).toISOString();
  expect(
    await season.read(`
      versions(origins: [SOLVE]) { nodes { number authorName inForce rules { pinCount } figures { requestCount moved } } }
      none: versionInForce(at: "${justBefore(first.publishedAt)}") { number }
      between: versionInForce(at: "${justBefore(second.publishedAt)}") { number }
      publishedVersion { changesFrom(versionId: "${first.id}", filter: { kind: DEPARTURE }) { nodes { before { time } after { time } } } }`),
  ).toMatchObject({
    versions: {
      nodes: [
        {
          number: 3,
          authorName: "Coordinator",
          inForce: true,
          rules: { pinCount: 1 },
          figures: { requestCount: 6, moved: 3 },
        },
        {
          number: 1,
          authorName: "Coordinator",
          inForce: false,
          rules: { pinCount: 0 },
          figures: { requestCount: 5, moved: 3 },
        },
      ],
    },
    none: null,
    between: { number: 2 },
    publishedVersion: {
      changesFrom: {
        nodes: expect.arrayContaining([
          { before: { time: "08:15" }, after: { time: "12:30" } },
          { before: null, after: { time: "08:15" } },
        ]),
      },
    },
  });

  const actionsOf = async (viewer: Client, actions?: string[]) => {
    const { nodes } = await send(
      viewer,
      "auditLog",
      { filter: { periodId: season.id, actions } },
      "nodes { actorName action }",
    );
    return nodes.map(({ actorName, action }) => `${actorName} ${action}`).reverse();
  };
  expect(await actionsOf(coordinator, ["publishVersion", "answerOffers"])).toEqual([
    "Coordinator publishVersion",
    "MU planner answerOffers",
    "CZ planner answerOffers",
    "Coordinator publishVersion",
    "CZ planner answerOffers",
  ]);
  expect(await actionsOf(mu)).toEqual(
    ["submitRequests", "submitRequests", "answerOffers", "submitRequests"].map((action) => `MU planner ${action}`),
  );
  await Promise.all([czInbox.close(), coordinatorInbox.close()]);
});

test("the walk through a round in docs/api.md gives the answers that it prints", async () => {
  const senders: Record<string, Client> = { "the coordinator": parties.coordinator, CZ: parties.cz, MU: parties.mu };
  const variables: Record<string, unknown> = {};
  async function lastEvent(client: Client, document: string) {
    const events = await client.subscribe(document, variables);
    while (["QUEUED", "RUNNING"].includes((await events.next()).runProgress.status));
    await events.close();
    return events.received.at(-1);
  }

  let answer: unknown;
  const page = readFileSync(join(PACKAGE_ROOT, "docs/api.md"), "utf8");
  for (const [, language, text] of page.matchAll(/^```(graphql|json)\n(.*?)^```/gms)) {
    if (language === "json") {
      expect(answer).toEqual(JSON.parse(text, (_key, value) => (value === "…" ? expect.any(String) : value)));
      continue;
    }
    const client = senders[/^# As (.*)/.exec(text)![1]];
    answer = await (/^subscription/m.test(text) ? lastEvent(client, text) : client.query(text, variables));
    JSON.stringify(answer, (key, value) => (key.endsWith("Id") ? (variables[key] = value) : value));
  }
  expect(answer).toHaveProperty("node.story");
});
