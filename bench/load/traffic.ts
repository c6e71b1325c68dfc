import { setTimeout as sleep } from "node:timers/promises";
import { type DateRange, formatTime, type Random, seededRandom } from "#libs/domain/index.ts";
import { Connection } from "./connection.ts";

interface Season extends DateRange {
  readonly url: string;
  readonly periodId: string;
  readonly airports: readonly string[];
}

export interface Tally {
  readonly latenciesMs: Record<string, number[]>;
  readonly errors: string[];
  /** The references of the requests whose submission was acknowledged. */
  readonly acknowledged: string[];
}

interface Answer {
  readonly errors?: { message: string }[];
  readonly data?: { submitRequests?: { message?: string; requests?: { nodes: { reference: string }[] } } };
}

const SUBMIT = `mutation Submit($input: SubmitRequestsInput!, $key: String) {
  submitRequests(input: $input, idempotencyKey: $key) {
    ... on RequestsChanged { requests { nodes { id reference } } warnings { message } }
    ... on Refusal { message } } }`;
const LIST = `query List($periodId: ID!) { period(id: $periodId) { requests(first: 50, sort: UPDATED, direction: DESC) {
  totalCount nodes { id flight airport kind time firstDate lastDate days status heldTime revision } } } }`;
const OVERVIEW = `query Overview($periodId: ID!) {
  period(id: $periodId) { name phase submissionDeadline requestCounts { status count } }
  inbox(first: 10) { nodes { message createdAt } } }`;
const AVAILABILITY = `query Availability($periodId: ID!, $input: AvailabilityInput!) {
  period(id: $periodId) { availability(input: $input) { time free } } }`;

/** One planner at an airline, on a connection of their own. */
export class Planner {
  private readonly connection: Connection;
  private readonly random: Random;
  private submitted = 0;

  constructor(
    private readonly season: Season,
    private readonly airline: string,
    key: string,
    private readonly seat: number,
  ) {
    this.connection = new Connection(new URL(season.url), key);
    this.random = seededRandom(seat + 1);
  }

  /** With `intervalMs`, latency counts from when a request was due, so that a slow server cannot thin out its own load. */
  async work(tally: Tally, seconds: number, intervalMs = 0): Promise<void> {
    const endMs = performance.now() + seconds * 1000;
    for (let dueMs = performance.now() + this.random() * intervalMs; dueMs < endMs;) {
      if (dueMs > performance.now()) await sleep(dueMs - performance.now());
      const [name, query, variables] = this.chooseOperation();
      const { data, errors } = await this.send(query, variables).catch((error: Error): Answer => ({ errors: [error] }));
      (tally.latenciesMs[name] ??= []).push(performance.now() - dueMs);
      const failure = errors?.[0].message ?? (data ? data.submitRequests?.message : "The answer has no data.");
      if (failure !== undefined) tally.errors.push(`${name}: ${failure}`);
      tally.acknowledged.push(...(data?.submitRequests?.requests?.nodes ?? []).map(({ reference }) => reference));
      dueMs = intervalMs > 0 ? dueMs + intervalMs : performance.now();
    }
    this.connection.close();
  }

  private chooseOperation(): [name: string, query: string, variables: object] {
    const { periodId, firstDate, lastDate, airports } = this.season;
    const dates = { firstDate, lastDate, days: "1234567" };
    const from = Math.floor(this.random() * airports.length);
    const draw = this.random();
    if (draw < 0.4) return ["list", LIST, { periodId }];
    if (draw < 0.6) return ["overview", OVERVIEW, { periodId }];
    if (draw < 0.7)
      return ["availability", AVAILABILITY, { periodId, input: { airport: airports[from], kind: "DEPARTURE", dates } }];
    const minutes = 360 + 5 * Math.floor(this.random() * 180);
    const flight = {
      airline: this.airline,
      // The suffix keeps an airline's planners from submitting the same flight.
      flight: `${++this.submitted}${String.fromCharCode(65 + (this.seat % 26))}`,
      origin: airports[from],
      destination: airports[(from + 1) % airports.length],
      departureTime: formatTime(minutes),
      arrivalTime: formatTime(minutes + 90),
      dates,
    };
    return ["submit", SUBMIT, { input: { periodId, flights: [flight] }, key: flight.flight }];
  }

  private async send(query: string, variables: object): Promise<Answer> {
    return JSON.parse(await this.connection.post(JSON.stringify({ query, variables })));
  }
}
