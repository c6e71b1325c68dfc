/** What a column of a schedule can be taken for. */
export interface ScheduleField {
  /** As a mapping names it. It is also a heading that is read as this field. */
  readonly name: string;
  readonly label: string;
}

const LABELS: Readonly<Record<string, string>> = {
  airline: "Airline",
  flight: "Flight number",
  origin: "Origin",
  destination: "Destination",
  route: "Route (origin and destination)",
  departure_time: "Departure time",
  arrival_time: "Arrival time",
  date: "Date of a single flight",
  first_date: "First date",
  last_date: "Last date",
  dates: "Period (first and last date)",
  year: "Year",
  month: "Month",
  day_of_month: "Day of the month",
  days: "Weekdays",
  monday: "Operates on Monday",
  tuesday: "Operates on Tuesday",
  wednesday: "Operates on Wednesday",
  thursday: "Operates on Thursday",
  friday: "Operates on Friday",
  saturday: "Operates on Saturday",
  sunday: "Operates on Sunday",
  every_weeks: "Every how many weeks",
  arrival_date: "Date of the arrival",
  departure_day_offset: "Days from the date to the departure",
  arrival_day_offset: "Days from the date to the arrival",
  clock: "Clock (UTC or local)",
  airport: "Airport of the movement",
  kind: "Arrival or departure",
  time: "Time of the movement",
  other_airport: "Airport at the other end",
  arrival_flight: "Arriving flight of a turnaround",
  departure_flight: "Departing flight of a turnaround",
  onward_flight: "Onward flight",
  operating_airline: "Operating airline",
  stops: "Stops",
  vehicle: "Aircraft, truck or train",
  seats: "Seats",
  aircraft_type: "Aircraft type",
  service_type: "Service type",
  max_earlier: "Minutes that it may move earlier",
  max_later: "Minutes that it may move later",
  priority_class: "Priority class",
  historic_time: "Historic time",
  historic_departure_time: "Historic departure time",
  historic_arrival_time: "Historic arrival time",
  requested_or_historic_only: "Only the requested or historic time",
  times_may_differ: "Times may differ between series",
  id: "Request id",
  rejection_cost: "Rejection cost",
};

/** The fields of flight sheets and of tables of requests. `previewColumns` gives those that fit a file. */
export const SCHEDULE_FIELDS: readonly ScheduleField[] = Object.entries(LABELS).map(([name, label]) => ({
  name,
  label,
}));
