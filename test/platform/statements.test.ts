import pg from "pg";
import { formatTime } from "#libs/domain/index.ts";
import { departure, FIXED, LATER_ONLY, must, Season, useParties, WEEK } from "#test/support/index.ts";

const [SMALL, LARGE] = [3, 12];

const REQUEST = `id status viewerCanAmend viewerCanComment viewerCanGrant period { name }
  links { from { flight } to { flight } } offer { time } slot { time terms { revision } }
  instantCheck { fits nearestLater laterMoves { request { flight } } }
  comments(first: 5) { nodes { body } } story(first: 5) { nodes { summary version { number } } }`;

/** Each list with all that hangs from its rows. `PAGE` stands for the page's size. */
const PAGES = {
  requests: `requests(PAGE) { totalCount nodes { ${REQUEST} } }`,
  waitlist: `waitlist(PAGE, fits: false) { totalCount nodes { ${REQUEST} } }`,
  slots: `publishedVersion { slots(PAGE, filter: { moved: true }) { totalCount nodes {
    time terms { flight } explanation { summary linkedRequest { id } } request { ${REQUEST} } } } }`,
  offers: `offers(PAGE) { totalCount nodes { viewerCanAnswer version { number } declinesWith { id } request { ${REQUEST} } } }`,
  versions: `versions(PAGE) { totalCount nodes {
    publishedAt inForce viewerCanPublish viewerCanEdit parent { number } capacity { number } figures { objective } proof { gap } } }`,
  inbox: "inbox(PAGE) { totalCount nodes { message period { name } request { flight } } }",
  auditLog: "auditLog(PAGE) { totalCount nodes { summary period { name } } }",
};

const parties = useParties();
let season: Season;

beforeAll(async () => {
  season = await Season.open(parties);
  const hours = Array.from({ length: LARGE }, (_, index) => 6 + index);
  const flights = (firstNumber: number, details: object) =>
    hours.map((hour) => ({
      ...{ airline: "CZ", flight: `${firstNumber + hour}`, origin: "CAN", destination: "SZX", dates: WEEK, details },
      ...{ departureTime: formatTime(hour * 60), arrivalTime: formatTime(hour * 60 + 50) },
    }));
  const moved = await season.submit("CZ", { flights: flights(100, LATER_ONLY) });
  await season.submit("MU", { movements: hours.map((hour) => departure(`MU${hour}`, formatTime(hour * 60), FIXED)) });
  const id = await season.allocate();
  await season.submit("CZ", { flights: flights(200, {}) });
  for (const requestId of moved.slice(0, LARGE)) {
    await season.editSlot(id, requestId, { pinned: true });
    await must(parties.cz, "addComment", { requestId, body: "A word." });
  }
});

/** Counts what reaches PostgreSQL while one page is read. Several statements may share a connection. */
async function statementsFor(page: string, size: number): Promise<number> {
  const selection = page.replace("PAGE", `first: ${size}`);
  const query = /^(inbox|auditLog)/.test(page) ? `{ ${selection} }` : `{ period(id: "${season.id}") { ${selection} } }`;
  const spy = jest.spyOn(pg.Connection.prototype, "execute");
  const answer = await parties.coordinator.query(query);
  const count = spy.mock.calls.length;
  spy.mockRestore();
  expect(Number(/"totalCount":(\d+)/.exec(JSON.stringify(answer))![1])).toBeGreaterThanOrEqual(size);
  return count;
}

test.each(Object.entries(PAGES))("a larger page of %s takes no SQL statement for each row", async (_name, page) => {
  await statementsFor(page, LARGE);
  const small = await statementsFor(page, SMALL);
  expect(small).toBeGreaterThan(2);
  // Which reads share a statement depends a little on timing. One for each row would add twice as many as this.
  expect(await statementsFor(page, LARGE)).toBeLessThan(small + (LARGE - SMALL) / 2);
});
