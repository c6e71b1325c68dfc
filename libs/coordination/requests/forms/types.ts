// What airlines fill in.
import type { MovementKind, PriorityClass, SeriesDates } from "#libs/domain/index.ts";

export type Optional<T> = T | null | undefined;

interface DatesForm extends Omit<SeriesDates, "everyWeeks"> {
  readonly everyWeeks?: Optional<number>;
}

interface DetailsForm {
  readonly seats?: Optional<number>;
  readonly aircraftType?: Optional<string>;
  readonly serviceType?: Optional<string>;
  readonly passengers?: Optional<number>;
  readonly terminal?: Optional<string>;
  readonly market?: Optional<string>;
  readonly aircraftSize?: Optional<string>;
  readonly noisePoints?: Optional<number>;
  readonly maxEarlierMinutes?: Optional<number>;
  readonly maxLaterMinutes?: Optional<number>;
  readonly priorityClass?: Optional<PriorityClass>;
  readonly requestedOrHistoricOnly?: Optional<boolean>;
  readonly timesMayDiffer?: Optional<boolean>;
  readonly yearRound?: Optional<boolean>;
}

/** What can be amended. Times are minutes after midnight. */
export interface ValuesForm {
  readonly flight?: Optional<string>;
  readonly otherAirport?: Optional<string>;
  readonly time?: Optional<number>;
  readonly historicTime?: Optional<number>;
  readonly dates?: Optional<DatesForm>;
  readonly details?: Optional<DetailsForm>;
}

interface Form {
  readonly airline: string;
  readonly dates: DatesForm;
  readonly details?: Optional<DetailsForm>;
}

export interface MovementForm extends Form, Pick<ValuesForm, "otherAirport" | "historicTime"> {
  readonly flight: string;
  readonly airport: string;
  readonly kind: MovementKind;
  readonly time: number;
}

export interface PairForm extends Form {
  readonly departureTime: number;
  readonly arrivalTime: number;
  readonly historicDepartureTime?: Optional<number>;
  readonly historicArrivalTime?: Optional<number>;
  /** What one end has other than `details`. */
  readonly departureDetails?: Optional<DetailsForm>;
  readonly arrivalDetails?: Optional<DetailsForm>;
  readonly minMinutes?: Optional<number>;
  readonly maxMinutes?: Optional<number>;
}

export interface FlightForm extends PairForm {
  readonly flight: string;
  readonly origin: string;
  readonly destination: string;
  readonly arrivalDayOffset?: Optional<number>;
}

export interface TurnaroundForm extends PairForm {
  readonly airport: string;
  readonly arrivalFlight: string;
  readonly departureFlight: string;
  readonly origin?: Optional<string>;
  readonly destination?: Optional<string>;
  readonly departureDayOffset?: Optional<number>;
}

export interface Forms {
  readonly flights?: Optional<readonly FlightForm[]>;
  readonly turnarounds?: Optional<readonly TurnaroundForm[]>;
  readonly movements?: Optional<readonly MovementForm[]>;
}
