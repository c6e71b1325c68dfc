import { formatTime, type Problem, seededRandom, type SlotRequest } from "#libs/domain/index.ts";
import type { Client } from "#test/support/client.ts";
import { must } from "#test/support/send.ts";

const PAGE_SIZE = 50;
const SLOT_SORTS = ["SUBMITTED", "FLIGHT", "AIRPORT", "REQUESTED_TIME", "TIME", "SHIFT"];
const REQUEST_SORTS = ["SUBMITTED", "FLIGHT", "AIRPORT", "TIME", "STATUS", "SHIFT"];
const TERMS = "airline flight airport kind time firstDate lastDate days";
const CHECK = "instantCheck { fits summary nearestEarlier nearestLater blockedBy { start load limit } }";

/** What people ask of a published period, each time of another part of it. Every answer is checked to hold something. */
export class Operations {
  confirmed = 0;
  private submitted = 0;
  private readonly random = seededRandom(1);

  private constructor(
    private readonly client: Client,
    private readonly periodId: string,
    private readonly problem: Problem,
    private readonly offered: readonly string[],
  ) {}

  static async prepare(client: Client, periodId: string, problem: Problem): Promise<Operations> {
    const query =
      "query ($periodId: ID!) { period(id: $periodId) { offers(first: 1000) { nodes { request { id } } } } }";
    const offers: { request: { id: string } }[] = (await client.query(query, { periodId })).period.offers.nodes;
    return new Operations(
      client,
      periodId,
      problem,
      offers.map(({ request }) => request.id),
    );
  }

  pageOfSlots(): Promise<void> {
    const slots = `slots(${this.page(this.problem.requests.length)}, sort: ${this.pick(SLOT_SORTS)})`;
    return this.read(
      `publishedVersion { ${slots} { totalCount nodes { time shiftMinutes terms { ${TERMS} } request { id status } } } }`,
    );
  }

  pageOfReasons(): Promise<void> {
    const slots = `slots(${this.page(this.offered.length)}, filter: { moved: true })`;
    return this.read(`publishedVersion { ${slots} { nodes { time terms { ${TERMS} } explanation { summary } } } }`);
  }

  pageOfRequests(): Promise<void> {
    const requests = `requests(${this.page(this.problem.requests.length)}, sort: ${this.pick(REQUEST_SORTS)})`;
    return this.read(`${requests} { totalCount nodes { id status heldTime ${TERMS} } }`);
  }

  async history(): Promise<void> {
    const query =
      "query ($id: ID!) { node(id: $id) { ... on SlotRequest { story { nodes { summary at version { number } } } } } }";
    const { node } = await this.client.query(query, { id: this.pick(this.offered) });
    if (node.story.nodes.length < 2) throw new Error("An offered request has no story.");
  }

  availability(): Promise<void> {
    const { airport, kind, firstDate, lastDate, days } = this.pick(this.problem.requests);
    const dates = `{ firstDate: "${firstDate}", lastDate: "${lastDate}", days: "${days}" }`;
    return this.read(
      `availability(input: { airport: "${airport}", kind: ${kind.toUpperCase()}, dates: ${dates} }) { time free }`,
    );
  }

  waitlist(): Promise<void> {
    return this.read(`waitlist(fits: true) { totalCount nodes { ${TERMS} ${CHECK} } }`);
  }

  /** A new movement beside one that exists, so that peaks are asked for as often as in the case. */
  async submit(): Promise<void> {
    const { airline, airport, kind, timeMinutes, firstDate, lastDate, days }: SlotRequest = this.pick(
      this.problem.requests,
    );
    const movement = { airline, airport, kind: kind.toUpperCase(), time: formatTime(timeMinutes) };
    const movements = [{ ...movement, flight: `${++this.submitted}Z`, dates: { firstDate, lastDate, days } }];
    const selection = `requests { nodes { status ${CHECK} } }`;
    const input = { periodId: this.periodId, movements };
    const { requests } = await must(this.client, "submitRequests", { input }, selection);
    const [{ status, instantCheck }] = requests.nodes;
    if (status === "CONFIRMED") this.confirmed++;
    else if (!instantCheck) throw new Error(`A ${status} request was not checked.`);
  }

  async confirmAtOnce(): Promise<void> {
    const input = { id: this.periodId, expectedRevision: 1, autoConfirm: true };
    await must(this.client, "updatePeriod", { input });
  }

  private pick<T>(items: readonly T[]): T {
    return items[Math.floor(this.random() * items.length)];
  }

  private page(rowCount: number): string {
    return `first: ${PAGE_SIZE}, skip: ${Math.floor(this.random() * Math.max(1, rowCount - PAGE_SIZE))}`;
  }

  private async read(selection: string): Promise<void> {
    const answer = await this.client.query(`{ period(id: "${this.periodId}") { ${selection} } }`);
    if (!JSON.stringify(answer).includes('"time"')) throw new Error(`Nothing came back for ${selection}`);
  }
}
