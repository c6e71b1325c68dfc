import { EVERY_DAY, seasonOf, type DateRange, type SeriesDates } from "#libs/domain/index.ts";
import { calendarDate, OPEN_DATE } from "../cells/date.ts";
import type { Table } from "../table/read.ts";
import { WEEKDAY_FIELDS, type SheetValues } from "./columns.ts";
import type { Flight } from "./flights.ts";
import type { Report } from "./report.ts";

/** Gives the dates of a sheet's flights, on the clock that they are written in. `range` fills what a row leaves open. */
export function datesReader(
  table: Table<SheetValues>,
  report: Report,
  range?: DateRange,
): (flight: Flight) => SeriesDates {
  const hasMarks = WEEKDAY_FIELDS.some((field) => table.headingOf(field) !== undefined);
  const hasWeekdays = table.rows.some(({ values }) => values.days);
  const hasOwnDates = table.rows.some(({ values }) => values.date);
  const hasDateParts = table.headingOf("dayOfMonth") !== undefined;
  const hasDatedTimes = table.rows.some(
    ({ values }) => (values.departureMinutes ?? values.timeMinutes ?? values.arrivalMinutes)?.date,
  );

  function markedDays(flight: Flight): string {
    const days = WEEKDAY_FIELDS.map((field, index) => {
      const mark = flight.values[field] ?? 0;
      if (mark > 1 && mark !== index + 1)
        report.fail(flight, field, `${mark} is neither a mark such as X nor this day's number, ${index + 1}.`);
      return mark ? index + 1 : "";
    }).join("");
    return days || report.fail(flight, "days", "No weekday is marked in this row.");
  }

  /** The date of a row that is one flight, where it has no column of first dates. */
  function ownDate(flight: Flight): string | undefined {
    const { departureMinutes, arrivalMinutes, date, arrivalDate, year = 0, month = 0, dayOfMonth = 0 } = flight.values;
    if (hasDateParts)
      return (
        calendarDate(year, month, dayOfMonth) ??
        report.fail(flight, "dayOfMonth", "The year, month and day are not a date.")
      );
    const stated = departureMinutes ? (departureMinutes.date ?? date) : (arrivalMinutes?.date ?? arrivalDate ?? date);
    if (
      !stated &&
      (hasDatedTimes || arrivalDate || arrivalMinutes?.date) &&
      !flight.values.lastDate &&
      !flight.values.dates
    )
      report.fail(
        flight,
        departureMinutes ? "departureMinutes" : "arrivalMinutes",
        arrivalDate
          ? "The row has the date of its arrival only. Add that of its departure."
          : "This time has no date, and others have.",
      );
    if (!stated && hasOwnDates && !flight.values.days && !flight.values.lastDate && !flight.values.dates)
      report.fail(flight, "date", "This cell is empty, and other rows have a date.");
    return stated;
  }

  return (flight) => {
    const { values } = flight;
    const days = hasMarks ? markedDays(flight) : values.days;
    const single = values.firstDate ? undefined : ownDate(flight);
    const [first, last] = [
      values.firstDate ?? single ?? values.dates?.firstDate,
      values.lastDate ?? values.dates?.lastDate,
    ];
    const [firstDate, lastDate] = [first === OPEN_DATE ? undefined : first, last === OPEN_DATE ? undefined : last];
    const { everyWeeks } = values;
    const weeks = { days: days ?? EVERY_DAY, ...(everyWeeks !== undefined && everyWeeks !== 1 && { everyWeeks }) };
    const isOneDate = !last && (!days || single);
    if (firstDate && (isOneDate || firstDate === lastDate)) return { firstDate, lastDate: firstDate, ...weeks };
    if (!days && hasWeekdays) report.fail(flight, "days", "This cell is empty. Write 1234567 for every day.");
    if (!days) report.warnOnce(flight, "days", "The sheet gives no weekdays, so its flights operate every day.");
    if (firstDate && lastDate) return { firstDate, lastDate, ...weeks };
    const field = firstDate ? "lastDate" : "firstDate";
    const isOpen = firstDate && last === OPEN_DATE && (!range || firstDate > range.lastDate);
    const season = isOpen
      ? seasonOf(firstDate)
      : (range ?? report.fail(flight, field, "This date is missing. Fill it in, or name the season.", "season"));
    if (!firstDate) report.warnOnce(flight, "firstDate", `A row with no first date runs from ${season.firstDate}.`);
    if (!lastDate && (firstDate || last))
      report.warnOnce(flight, "lastDate", `A row with no last date runs to ${season.lastDate}.`);
    return { firstDate: firstDate ?? season.firstDate, lastDate: lastDate ?? season.lastDate, ...weeks };
  };
}
