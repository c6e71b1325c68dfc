// How a limit and its load read in a message. Totals only: no message names a flight.
import { formatTime, MINUTES_PER_DAY, type LimitKind, type Measure } from "#libs/domain/index.ts";
import { counted } from "../wording.ts";
import type { WindowLoad } from "./limit-load.ts";

type Window = Omit<WindowLoad, "date">;

export function movementNoun(kind: LimitKind): string {
  return kind === "total" ? "movement" : kind;
}

export function timeSpan({ startMinutes, windowMinutes }: Pick<WindowLoad, "startMinutes" | "windowMinutes">): string {
  return `${formatTime(startMinutes)}-${formatTime(startMinutes + windowMinutes)}`;
}

/** "12 arrivals", "550 departing passengers", "3 aircraft", "108.5 noise points" */
export function amountInWords(
  amount: number,
  { kind, measure, quota }: Pick<Window, "kind" | "measure" | "quota">,
): string {
  // The bands of one quota may differ in kind.
  const way = quota ? "" : { arrival: "arriving ", departure: "departing ", total: "" }[kind];
  const plural = (noun: string): string => `${amount} ${noun}${amount === 1 ? "" : "s"}`;
  switch (measure?.counts) {
    case "stands":
      return `${amount} aircraft`;
    case "seats":
      return plural(`${way}seat`);
    case "passengers":
      return plural(`${way}passenger`);
    case "noise":
      return plural("noise point");
    default:
      return counted(amount, quota ? "movement" : movementNoun(kind));
  }
}

function filtersInWords({ terminals, markets, serviceTypes, aircraftSizes, airlines }: Measure): string[] {
  const listed = (before: string, values: readonly string[] | undefined, after = ""): string[] =>
    values?.length ? [`${before}${values.join("/")}${after}`] : [];
  return [
    ...listed("terminal ", terminals),
    ...listed("", markets, " flights"),
    ...listed("service type ", serviceTypes),
    ...listed("aircraft size ", aircraftSizes),
    ...listed("airline ", airlines),
  ];
}

/** `the passenger limit "Pier B" (terminal 2) at ORY`, `the quota "Night" at LGW` */
export function limitInWords({ airport, measure, quota }: Pick<Window, "airport" | "measure" | "quota">): string {
  const counts = measure?.counts ?? "movements";
  const noun = { movements: "movement", seats: "seat", passengers: "passenger", noise: "noise", stands: "stand" }[
    counts
  ];
  const type = quota ? "quota" : `${measure ? noun : "runway"} limit`;
  const filters = measure && !quota ? filtersInWords(measure).join(", ") : "";
  return [
    "the",
    measure?.enforce === "advisory" && "advisory",
    type,
    measure?.name && `"${measure.name}"`,
    filters && `(${filters})`,
    `at ${airport}`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** "in the week from 2027-03-29", "from 2027-03-28 to 2027-10-30" */
export function quotaDatesInWords({ per, firstDate, lastDate }: NonNullable<WindowLoad["quota"]>): string {
  return per === "week" ? `in the week from ${firstDate}` : `from ${firstDate} to ${lastDate}`;
}

export function isAllDay({ windowMinutes }: Window): boolean {
  return windowMinutes >= MINUTES_PER_DAY;
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** The same, as a heading. */
export function limitTitle(limit: Pick<Window, "airport" | "measure" | "quota">): string {
  return capitalised(limitInWords(limit).replace("the ", ""));
}

/** "arrivals", "departing passengers", "aircraft" */
export function unitInWords(measure: Measure): string {
  return amountInWords(0, { kind: measure.kind, measure }).replace("0 ", "");
}

/** "CAN has 12 arrivals in 08:00-08:15 on 2027-03-29, and the limit is 10" */
export function describeWindow(window: WindowLoad): string {
  const { airport, measure, quota, date, limit } = window;
  const load = amountInWords(window.load, window);
  if (!measure) return `${airport} has ${load} in ${timeSpan(window)} on ${date}, and the limit is ${limit}`;
  const time = measure.counts === "stands" ? `at ${formatTime(window.startMinutes)}` : `in ${timeSpan(window)}`;
  const when = quota ? quotaDatesInWords(quota) : `${time} on ${date}`;
  return `${capitalised(limitInWords(window))} counts ${load} ${when}, and allows ${limit}`;
}
