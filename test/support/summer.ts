import { addDays } from "#libs/domain/index.ts";
import type { Client } from "./client.ts";
import type { Parties } from "./parties.ts";
import { createPeriod } from "./periods.ts";
import { Season } from "./season.ts";
import { type Arguments, must, send, upload } from "./send.ts";

/** Of S22, which has 31 weeks and is past. */
export const monday = (week: number) => addDays("2022-03-28", 7 * (week - 1));
export const MONDAYS = { firstDate: monday(1), lastDate: monday(31), days: "1" };
export const weeks = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

export function shl(season: string, ...lines: string[]) {
  return upload("shl.txt", ["SHL", season, "14SEP", "CAN", ...lines].join("\n"));
}

/** S22 at CAN and SZX, whose use is measured from its first allocation. */
export class Summer extends Season {
  static async begin(parties: Parties): Promise<Summer> {
    const fields = { name: "Summer S22", season: "S22", firstDate: null, lastDate: null, rules: "GUIDELINES" };
    const summer = new Summer(parties, await createPeriod(parties.coordinator, fields));
    await summer.declare(5);
    return summer;
  }

  /** Each row is `date,flight,from,to,departure,arrival`, in UTC. */
  report(rows: string[], more: Arguments = {}, reporter: Client = this.parties.coordinator) {
    const file = upload("flown.csv", ["date,flight,from,to,ATD (UTC),ATA (UTC)", ...rows].join("\n"));
    const input = { periodId: this.id, file, ...more };
    return send(reporter, "uploadFlown", { input }, "added corrected unchanged findingCounts { finding count }");
  }

  /** The first series of a flight. */
  async series(search: string, selection = "key status flown justified missed returned spare") {
    return (await this.read(`usage(filter: { search: "${search}" }) { nodes { ${selection} } }`)).usage.nodes[0];
  }

  async openNext(): Promise<Summer> {
    return new Summer(
      this.parties,
      (await must(this.parties.coordinator, "openNextSeason", { periodId: this.id }, "id")).id,
    );
  }
}
