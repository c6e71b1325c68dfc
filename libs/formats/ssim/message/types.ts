import type { Season, SeriesDates } from "#libs/domain/index.ts";
import type { Designator } from "../../cells/flight.ts";

export const MESSAGE_TYPES = ["SCR", "SMA", "SHL", "SAL", "SIR", "SAQ", "WIR", "WCR"];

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
  /** Where its header starts. */
  readonly line: number;
}

export const MOVEMENT_KINDS = ["arrival", "departure"] as const;
