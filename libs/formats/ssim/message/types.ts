import type { Season, SeriesDates } from "#libs/domain/index.ts";
import type { Designator } from "../../cells/flight.ts";

export const MESSAGE_TYPES = ["SCR", "SMA", "SHL", "SAL", "SIR", "SIE", "SAQ", "WIR", "WCR"];
/** Those that take Q lines. SIE is an older name for SIR. */
export const QUERY_TYPES = ["SIR", "SIE", "WIR"];

/** The arrival or the departure of a line. In a coordinator's listing, a registration is a flight of no airline. */
export interface LineEnd extends Designator {
  /** From the midnight that opens the line's dates, so a departure after a night stop is past 1440. */
  readonly timeMinutes?: number;
  /** The previous or the next stop. */
  readonly station: string;
  /** Where the flight begins or ends, if that is another place. */
  readonly farStation?: string;
  readonly serviceType: string;
}

/** A data line in UTC. In a turnaround, the dates are those of the arrival. */
export interface SlotLine extends SeriesDates {
  /** The action code: N, C, K and so on. */
  readonly action: string;
  readonly arrival?: LineEnd;
  readonly departure?: LineEnd;
  readonly seats?: number;
  readonly aircraftType: string;
  /** Additional information by tag: `{ CA: "R060" }`. */
  readonly tags: Readonly<Record<string, string>>;
}

export interface FileSlotLine extends SlotLine {
  readonly line: number;
  /** Where each field starts, by its name: `dates`, `arrival`, `departure flight`. */
  readonly columns: Readonly<Record<string, number>>;
}

/** The flights of one kind that a query asks for. What is left out is any. */
export type QueriedFlights = Partial<Designator>;

/** A Q line. Its dates are in UTC, and are the season's where it gives none. */
export interface SlotQuery extends SeriesDates {
  readonly arrivals?: QueriedFlights;
  readonly departures?: QueriedFlights;
  readonly line: number;
}

/** An SSIM chapter 6 message: one airport and one season. */
export interface SlotMessage<Line extends SlotLine = SlotLine> {
  readonly type: string;
  readonly reference?: string;
  readonly season: Season;
  /** When it was written, as `08OCT`. */
  readonly date?: string;
  readonly airport: string;
  /** The reference of the message that it answers. */
  readonly replyTo?: string;
  readonly lines: readonly Line[];
  /** SI is about the request, and GI is general. */
  readonly notes: readonly { readonly kind: "SI" | "GI"; readonly text: string }[];
}

export interface FileSlotMessage extends SlotMessage<FileSlotLine> {
  readonly queries?: readonly SlotQuery[];
  /** Where its header starts. */
  readonly line: number;
}

export const MOVEMENT_KINDS = ["arrival", "departure"] as const;
