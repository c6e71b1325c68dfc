import { BadLine, warningIn, type FileIssue, type Place } from "../input/issues.ts";
import type { Table } from "../table/read.ts";
import type { Flight } from "./flights.ts";

/** What is wrong with a sheet's flights, at the cells that they came from. */
export class Report {
  readonly issues: FileIssue[];
  private readonly warned = new Set<string>();

  constructor(private readonly table: Table<unknown>) {
    this.issues = [...table.issues];
  }

  placeOf({ line, columns }: Pick<Flight, "line" | "columns">, field: string): Place {
    const standIns: Record<string, string[] | undefined> = {
      firstDate: ["date", "dates"],
      lastDate: ["dates", "date"],
      origin: ["route"],
      destination: ["route"],
      days: ["monday"],
    };
    const fields = [columns?.[field] ?? field, ...(standIns[field] ?? [])];
    return this.table.placeOf(line, fields.find((each) => this.table.headingOf(each) !== undefined) ?? field);
  }

  fail(flight: Flight, field: string, message: string, option?: FileIssue["settledBy"]): never {
    throw new BadLine(this.placeOf(flight, field), message, option);
  }

  /** For what a sheet does throughout, which its first row is enough to point out. */
  warnOnce(flight: Flight, field: string, message: string, option?: FileIssue["settledBy"]): void {
    if (!this.warned.has(message)) this.issues.push(warningIn(this.placeOf(flight, field), message, option));
    this.warned.add(message);
  }
}
