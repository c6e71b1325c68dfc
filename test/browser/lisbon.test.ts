import { formatTime } from "#libs/domain/index.ts";
import {
  CAPACITY,
  lisbonSummer,
  MIN_GROUND_MINUTES,
  type Turnaround,
  WEATHER,
  Week,
} from "#test/support/browser/lisbon.ts";
import { PASSWORD, useWebApp } from "#test/support/browser/web-app.ts";
import type { Client } from "#test/support/client.ts";
import { readPeriod } from "#test/support/periods.ts";
import { must } from "#test/support/send.ts";

const app = useWebApp();
const SEASON = lisbonSummer();

async function submit(airline: Client, periodId: string, season: readonly Turnaround[]) {
  const range = await readPeriod(airline, periodId, "firstDate lastDate");
  const turnarounds = season.map(({ airline, flight, priorityClass, days, arrival, departure, fixed }) => ({
    airline,
    airport: "LIS",
    arrivalFlight: String(flight),
    departureFlight: String(flight + 1),
    arrivalTime: formatTime(arrival),
    departureTime: formatTime(departure),
    minMinutes: MIN_GROUND_MINUTES,
    dates: { ...range, days },
    details: { priorityClass, ...(fixed && { maxEarlierMinutes: 0, maxLaterMinutes: 0 }) },
  }));
  await must(airline, "submitRequests", { input: { periodId, turnarounds } });
}

async function publishLimits(coordinator: Client, periodId: string) {
  for (const [save, publish, content] of [
    ["saveCapacityDraft", "publishCapacity", { limits: CAPACITY }],
    ["saveScenarioDraft", "publishScenarios", { scenarios: WEATHER }],
  ] as const) {
    const { revision } = await must(coordinator, save, { input: { periodId, ...content } }, "revision");
    await must(coordinator, publish, { periodId, expectedRevision: revision });
  }
}

async function confirmClaims(coordinator: Client, periodId: string) {
  const selection =
    "requests(filter: { awaitingReview: true }, first: 200) { nodes { id expectedRevision: revision priorityClass } }";
  const { requests } = await readPeriod(coordinator, periodId, selection);
  await must(coordinator, "reviewRequests", { reviews: requests.nodes });
}

/** Each turnaround at its times in force, or null. Fails if they break a limit. */
async function inForce(coordinator: Client, periodId: string, season: readonly Turnaround[]) {
  const selection = "publishedVersion { slots(first: 200) { nodes { shiftMinutes terms { flight } } } }";
  const { nodes } = (await readPeriod(coordinator, periodId, selection)).publishedVersion.slots;
  const shiftOf = (flight: number) => nodes.find((slot) => slot.terms.flight === String(flight)).shiftMinutes;
  const week = new Week();
  const held = season.map((wanted) => {
    const [first, second] = [wanted.flight, wanted.flight + 1].map(shiftOf);
    expect(first === null).toBe(second === null);
    if (first === null) return null;
    const slot = { ...wanted, arrival: wanted.arrival + first, departure: wanted.departure + second };
    expect([slot, week.takes(slot)]).toEqual([slot, true]);
    expect(slot.departure - slot.arrival).toBeGreaterThanOrEqual(MIN_GROUND_MINUTES);
    expect(second - first).toBeLessThanOrEqual(30);
    week.add(slot);
    return slot;
  });
  return { week, held };
}

test("on default settings a Lisbon summer keeps its historics, rejects nothing that has room, and can be answered", async () => {
  const planner = await app.people.airline(["ZH", "ZN", "ZO"], { password: PASSWORD });
  const allocator = await app.people.coordinator(["LIS"], { password: PASSWORD });
  const user = await app.signedIn(allocator);
  await user.open("/periods");
  await user.button("New period").first().click();
  const seasons = await user.field("Season").locator("option").allInnerTexts();
  await user.field("Season").selectOption(seasons.slice(1).find((code) => code.startsWith("S"))!);
  await user.field("Airports").fill("LIS");
  await user.page.getByRole("option", { name: /^LIS/ }).click();
  await user.field("Season").focus();
  await user.audit();
  await user.button("Create period").click();
  await user.page.waitForURL(/\/periods\/[^/]+/);
  const periodId = new URL(user.page.url()).pathname.split("/")[2];
  await publishLimits(allocator, periodId);
  await submit(planner, periodId, SEASON);
  await confirmClaims(allocator, periodId);

  await user.goTo("Solve");
  await user.button("Solve").click();
  await user.link("Open version 1").click({ timeout: 200_000 });
  await user.sees("The slot guidelines");
  await user.button("Publish").click();
  const classes = user.dialog.getByRole("table", { name: "By priority class" });
  expect(await classes.innerText()).toMatch(/Historic\s+108\s+0\s+0\s+New entrant\s+8\s+\d\s+0\s+Other\s+42\s+\d+\s+4/);
  await user.audit();
  await user.button("Publish to the airlines").click();
  await user.sees("Version 1 is published.");

  const { week, held } = await inForce(allocator, periodId, SEASON);
  const isHistoric = (each: Turnaround | null) => each?.priorityClass === "HISTORIC";
  expect(held.filter(isHistoric)).toEqual(SEASON.filter(isHistoric));
  const rejected = SEASON.filter((_, index) => held[index] === null);
  expect(rejected.map((each) => week.hasRoomFor(each))).toEqual([false, false]);

  // A late turnaround wants the times of a rejected one, but could take others.
  const late = { ...rejected[0], flight: 900, fixed: false };
  expect(week.hasRoomFor(late)).toBe(true);
  await submit(planner, periodId, [late]);
  await user.goTo("Decisions");
  await user.button("Offer ZO900 arrival at LIS another time").click();
  await user.sees("Linked", user.dialog.getByRole("row").filter({ hasText: "ZO901" }));
  const preview = await user.dialog.innerText();
  await user.fill({ "Reply by (UTC)": "2099-01-15T12:00" });
  await user.audit();
  await user.button("Offer and publish").click();
  await user.sees("Nothing waits here");
  const after = (await inForce(allocator, periodId, [...SEASON, late])).held;
  const offered = after.pop()!;
  expect(after).toEqual(held);
  for (const time of [offered.arrival, offered.departure]) expect(preview).toContain(`${formatTime(time)} UTC`);
  expect(preview).toContain(`Ground time from ZO900 to ZO901: ${offered.departure - offered.arrival} min`);
  const asked = (search: string, fields: string) =>
    readPeriod(planner, periodId, `requests(filter: { search: "${search}" }) { nodes { status ${fields} } }`);
  const [flight, wanted] = offered.arrival === late.arrival ? ["ZO901", late.departure] : ["ZO900", late.arrival];
  expect((await asked(flight, "time offer { replyBy }")).requests.nodes).toEqual([
    { status: "OFFERED", time: formatTime(wanted), offer: { replyBy: "2099-01-15T12:00:00.000Z" } },
  ]);

  // The rejected ones are refused together.
  await user.page.getByRole("tab", { name: /^Unmet/ }).click();
  await user.sees(/^4 requests$/);
  await user.page.getByRole("checkbox", { name: "Select all" }).click();
  await user.button("Refuse", user.page.getByRole("group", { name: "Selected rows" })).click();
  await user.dialog.getByLabel(/^Reason/).fill("The peak is full of historics.");
  await user.audit();
  await user.button("Refuse", user.dialog).click();
  await user.sees("Refused 4 requests.");
  await user.sees("Nothing waits here");
  expect((await asked(`ZO${rejected[1].flight}`, "refusal { reason }")).requests.nodes).toEqual([
    { status: "REFUSED", refusal: { reason: "The peak is full of historics." } },
  ]);

  // An airline that asks for a free time sees first where the other leg goes.
  await submit(planner, periodId, [{ ...late, flight: 910 }]);
  const airline = await app.signedIn(planner);
  await airline.open(`/periods/${periodId}/requests?search=ZO910`);
  await airline.row("ZO910").first().click();
  await airline
    .button(/^Ask for .*, with 1 linked$/)
    .first()
    .click();
  const shown = await airline.dialog.getByRole("row").filter({ hasText: "Linked" }).innerText();
  await airline.audit();
  await airline.button("Ask for these times").click();
  await airline.sees(/amended/i);
  const [{ time }] = (await asked("ZO911", "time")).requests.nodes;
  expect(shown).toMatch(new RegExp(`ZO911[^]*${formatTime(late.departure)} UTC\\s+${time} UTC`));
}, 400_000);
