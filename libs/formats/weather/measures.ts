import { plainName } from "../cells/words.ts";
import { errorIn, quote, warningIn, type FileIssue, type ReadOptions } from "../input/issues.ts";
import type { Amount } from "./cells.ts";
import { metarReader, type Measured } from "./metar.ts";
import { unitsOf } from "./sources.ts";
import type { WeatherTable, WeatherValues } from "./table.ts";
import { factorOf, factorsInHeading, MEASURES, QUANTITIES, UNIT_SYSTEMS, type Measure } from "./units.ts";

/** What to multiply a column's bare numbers by: as its heading, the option, or its source says. */
function columnFactor(table: WeatherTable, measure: Measure, options: ReadOptions, issues: FileIssue[]): number {
  const heading = table.headingOf(measure) ?? "";
  const place = table.placeOf(table.headerLine, measure);
  const named = factorsInHeading(measure, heading);
  if (named.length > 1) issues.push(errorIn(place, "The heading names two units. Keep one."));
  if (named.length > 0) return named[0];
  const { source } = table;
  const unit = unitsOf(source, options.weatherUnits)?.[measure] ?? QUANTITIES[measure].archived[plainName(heading)];
  const isOtherUnit = /bft|beaufort|0[.,]1|tenths/i.test(heading);
  const factor = isOtherUnit ? undefined : factorOf(measure, unit);
  if (factor === undefined) {
    const example = `${QUANTITIES[measure].names[0]}_${UNIT_SYSTEMS.aviation[measure]}`;
    issues.push(
      isOtherUnit
        ? errorIn(place, `This unit is not known. Convert the column, and head it ${example}.`)
        : errorIn(
            place,
            `The heading names no unit. Add one, as in ${example}, or set the weather units (aviation, metric or us).`,
            "weatherUnits",
          ),
    );
  } else if (source?.isConvertible && !options.weatherUnits) {
    issues.push(
      warningIn(place, `The headings are those of ${source.name}, so this is read in ${unit}.`, "weatherUnits"),
    );
  }
  return factor ?? 0;
}

/** Nobody writes `1/4` or `10+` of metres, and as metres both would pass for dense fog. */
function isNotInMetres({ value, unit, form }: Amount, factor: number | undefined): boolean {
  return !unit && factor === 1 && (form === "fraction" || (form === "lower bound" && value < 100));
}

/** A function that gives a row's measures in our units. Those that have no column come from its METAR. */
export async function measureReader(
  table: WeatherTable,
  options: ReadOptions,
  issues: FileIssue[],
): Promise<(line: number, values: WeatherValues) => Measured> {
  const needsUnit = (measure: Measure): boolean =>
    table.rows.some(({ values }) => values[measure] && !values[measure].unit);
  const factors = new Map(MEASURES.filter(needsUnit).map((each) => [each, columnFactor(table, each, options, issues)]));
  const fromReports = table.headingOf("metar") ? MEASURES.filter((measure) => !table.headingOf(measure)) : [];
  const readReport = fromReports.length > 0 ? await metarReader() : undefined;
  let hasWarned = false;
  return (line, values) => {
    const report = values.metar && values.metar !== "M" ? readReport?.(values.metar) : undefined;
    if (report === null && !hasWarned) {
      const message = `${quote(values.metar ?? "")} is no METAR. It counts as not measured, as do any others like it.`;
      issues.push(warningIn(table.placeOf(line, "metar"), message));
      hasWarned = true;
    }
    const measured: Measured = {};
    for (const measure of MEASURES) {
      if (fromReports.includes(measure) && report?.[measure] !== undefined) measured[measure] = report[measure];
      const cell = values[measure];
      if (!cell) continue;
      if (measure === "visibilityMetres" && isNotInMetres(cell, factors.get(measure))) {
        const isMiles = cell.form === "fraction";
        if (isMiles) measured[measure] = cell.value * QUANTITIES[measure].units.mi;
        const outcome = isMiles ? "is read in miles" : "counts as not measured";
        issues.push(warningIn(table.placeOf(line, measure), `This ${cell.form} cannot be in metres, and ${outcome}.`));
        continue;
      }
      const { word, impossibleAbove } = QUANTITIES[measure];
      const factor = cell.unit ? factorOf(measure, cell.unit) : factors.get(measure);
      if (factor === undefined || (cell.of ?? measure) !== measure)
        issues.push(
          errorIn(
            table.placeOf(line, measure),
            cell.of ? `This is no ${word}.` : `${quote(cell.unit ?? "")} is not a unit of ${word}.`,
          ),
        );
      else if (cell.value >= 0 && cell.value * factor <= impossibleAbove) measured[measure] = cell.value * factor;
      else
        issues.push(
          warningIn(table.placeOf(line, measure), `${cell.value} is impossible, and counts as not measured.`),
        );
    }
    return measured;
  };
}
