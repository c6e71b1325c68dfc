export interface Types {
  "slotwright": { domain: Types["slotwright/domain"]; evaluation: Types["slotwright/evaluation"]; formats: Types["slotwright/formats"]; solver: Types["slotwright/solver"]; };
  "slotwright/domain": { MovementKind: MovementKind; LimitKind: LimitKind; PriorityClass: PriorityClass; SlotRequest: SlotRequest; Link: Link; CapacityRow: CapacityRow; ScenarioRow: ScenarioRow; Scenario: Scenario; Problem: Problem; Shifts: Shifts; Weights: Weights; Random: Random; Decision: Decision; Replan: Replan; PriorityOrder: PriorityOrder; Rules: Rules; Season: Season; DateRange: DateRange; SeriesDates: SeriesDates; IsoDate: IsoDate; Issue: Issue; IssueCode: IssueCode; LinkValues: LinkValues; ProblemIssue: ProblemIssue; Duplicate: Duplicate; RequestValues: RequestValues; WindowFamily: WindowFamily; WeatherObservation: WeatherObservation; };
  "slotwright/evaluation": { Analysis: Analysis; Delay: Delay; DelayReport: DelayReport; DepartureProfile: DepartureProfile; Explainer: Explainer; AirlineFigures: AirlineFigures; AirportFigures: AirportFigures; GroupFigures: GroupFigures; LinkedChain: LinkedChain; Occupancy: Occupancy; AvailabilityQuery: AvailabilityQuery; FitCheck: FitCheck; FreeCapacity: FreeCapacity; Proposal: Proposal; Conflict: Conflict; ConflictPage: ConflictPage; HeatCell: HeatCell; WindowFilter: WindowFilter; WindowLoad: WindowLoad; HardRule: HardRule; Fault: Fault; Evaluation: Evaluation; FullWindow: FullWindow; Alternative: Alternative; NearestTimes: NearestTimes; Placement: Placement; ReasonKind: ReasonKind; Reason: Reason; Explanation: Explanation; };
  "slotwright/formats": { SlotReason: SlotReason; Case: Case; LimitScope: LimitScope; FileError: FileError; FileIssue: FileIssue; NamedFile: NamedFile; Place: Place; ReadOptions: ReadOptions; OutputCell: OutputCell; Grid: Grid; NamedGrid: NamedGrid; AirportFacts: AirportFacts; Weather: Weather; KnownZones: KnownZones; DatedMovement: DatedMovement; Expansion: Expansion; Leg: Leg; Schedule: Schedule; ScheduleFormat: ScheduleFormat; ScheduleLink: ScheduleLink; ScheduleRequest: ScheduleRequest; ScheduleScope: ScheduleScope; MessageFile: MessageFile; LineRequests: LineRequests; ListedRequest: ListedRequest; FileSlotLine: FileSlotLine; FileSlotMessage: FileSlotMessage; SlotLine: SlotLine; SlotMessage: SlotMessage; TemplateKind: TemplateKind; };
  "slotwright/solver": { PinClashError: PinClashError; PinClash: PinClash; SweepOptions: SweepOptions; SweepPoint: SweepPoint; SweepProgress: SweepProgress; SolveStatus: SolveStatus; Progress: Progress; LimitPrice: LimitPrice; WarmStart: WarmStart; SolveOptions: SolveOptions; SolveResult: SolveResult; };
}
export interface Values {
  "slotwright": { domain: Values["slotwright/domain"]; evaluation: Values["slotwright/evaluation"]; formats: Values["slotwright/formats"]; solver: Values["slotwright/solver"]; };
  "slotwright/domain": { DEFAULT_MAX_SHIFT_MINUTES: typeof DEFAULT_MAX_SHIFT_MINUTES; DEFAULT_WEIGHTS: typeof DEFAULT_WEIGHTS; DEFAULT_GAP: typeof DEFAULT_GAP; seededRandom: typeof seededRandom; DEFAULT_MOVE_COST: typeof DEFAULT_MOVE_COST; parseSeason: typeof parseSeason; seasonOf: typeof seasonOf; operatingDays: typeof operatingDays; operatingDates: typeof operatingDates; shiftSeries: typeof shiftSeries; EVERY_DAY: typeof EVERY_DAY; dayNumber: typeof dayNumber; isoDate: typeof isoDate; isIsoDate: typeof isIsoDate; addDays: typeof addDays; modulo: typeof modulo; weekdayOf: typeof weekdayOf; formatTime: typeof formatTime; parseTime: typeof parseTime; parseUtcOffset: typeof parseUtcOffset; formatUtcOffset: typeof formatUtcOffset; STEP_MINUTES: typeof STEP_MINUTES; MINUTES_PER_DAY: typeof MINUTES_PER_DAY; STEPS_PER_DAY: typeof STEPS_PER_DAY; MS_PER_MINUTE: typeof MS_PER_MINUTE; MS_PER_DAY: typeof MS_PER_DAY; checkCapacityRow: typeof checkCapacityRow; checkCapacitySize: typeof checkCapacitySize; checkScenarioRow: typeof checkScenarioRow; checkScenarioSize: typeof checkScenarioSize; checkAirlineCode: typeof checkAirlineCode; checkAirportCode: typeof checkAirportCode; checkDateRange: typeof checkDateRange; checkName: typeof checkName; checkSeries: typeof checkSeries; checkTimeOfDay: typeof checkTimeOfDay; INPUT_LIMITS: typeof INPUT_LIMITS; isError: typeof isError; checkLink: typeof checkLink; checkProblem: typeof checkProblem; checkRequest: typeof checkRequest; findDuplicates: typeof findDuplicates; normalFlightNumber: typeof normalFlightNumber; horizonSteps: typeof horizonSteps; countsToward: typeof countsToward; windowFamilies: typeof windowFamilies; reducedLimits: typeof reducedLimits; };
  "slotwright/evaluation": { analyse: typeof analyse; gainOver: typeof gainOver; objectiveAt: typeof objectiveAt; delays: typeof delays; departureProfile: typeof departureProfile; evaluate: typeof evaluate; Explainer: typeof Explainer; airlineFigures: typeof airlineFigures; airportFigures: typeof airportFigures; unfairlyTreated: typeof unfairlyTreated; asRequested: typeof asRequested; linkedChain: typeof linkedChain; Occupancy: typeof Occupancy; capacityReason: typeof capacityReason; brokenShiftRule: typeof brokenShiftRule; historicShiftMinutes: typeof historicShiftMinutes; shiftCaps: typeof shiftCaps; findConflicts: typeof findConflicts; heatMap: typeof heatMap; requestIdsIn: typeof requestIdsIn; windowLoads: typeof windowLoads; counted: typeof counted; describeWindow: typeof describeWindow; shiftInWords: typeof shiftInWords; };
  "slotwright/formats": { explainedAllocationGrid: typeof explainedAllocationGrid; readAllocation: typeof readAllocation; writeAllocation: typeof writeAllocation; readDecisions: typeof readDecisions; loadCaseFolder: typeof loadCaseFolder; readCaseFiles: typeof readCaseFiles; readCaseFolder: typeof readCaseFolder; readCapacities: typeof readCapacities; readScenarios: typeof readScenarios; scenarioGrid: typeof scenarioGrid; writeCaseFiles: typeof writeCaseFiles; writeCaseFolder: typeof writeCaseFolder; FILE_LIMITS: typeof FILE_LIMITS; loadFile: typeof loadFile; describeIssue: typeof describeIssue; FileError: typeof FileError; writeCsv: typeof writeCsv; writeXlsx: typeof writeXlsx; airportTimeZone: typeof airportTimeZone; findAirport: typeof findAirport; readWeather: typeof readWeather; expandFile: typeof expandFile; readSchedule: typeof readSchedule; divideSeries: typeof divideSeries; foldDays: typeof foldDays; sharesDate: typeof sharesDate; legsOfRequests: typeof legsOfRequests; formatDayMonth: typeof formatDayMonth; formatHhmm: typeof formatHhmm; readSlotMessages: typeof readSlotMessages; linesOfRequests: typeof linesOfRequests; requestsOfLine: typeof requestsOfLine; messagesBySeason: typeof messagesBySeason; writeSlotMessages: typeof writeSlotMessages; writeSsimSchedule: typeof writeSsimSchedule; templateGrid: typeof templateGrid; };
  "slotwright/solver": { solve: typeof solve; SOLVER_VERSION: typeof SOLVER_VERSION; paperModel: typeof paperModel; paperShifts: typeof paperShifts; findPinClash: typeof findPinClash; PinClashError: typeof PinClashError; sweep: typeof sweep; };
}
type MovementKind = "arrival" | "departure";
type LimitKind = MovementKind | "total";
type PriorityClass = "historic" | "changed_historic" | "new_entrant" | "other";
declare const DEFAULT_MAX_SHIFT_MINUTES: number;
interface SlotRequest extends SeriesDates { readonly id: string; readonly airline: string; readonly flight: string; readonly airport: string; readonly kind: MovementKind; readonly otherAirport?: string; readonly timeMinutes: number; readonly maxEarlierMinutes?: number; readonly maxLaterMinutes?: number; readonly rejectionCost?: number; readonly priorityClass?: PriorityClass; readonly historicTimeMinutes?: number; readonly requestedOrHistoricOnly?: boolean; readonly seats?: number; readonly aircraftType?: string; readonly serviceType?: string; readonly flightMinutes?: number; }
interface Link { readonly fromId: string; readonly toId: string; readonly dayOffset: number; readonly minMinutes: number; readonly maxMinutes?: number; }
interface CapacityRow extends SeriesDates { readonly airport: string; readonly kind: LimitKind; readonly windowMinutes: number; readonly stepMinutes: number; readonly fromMinutes: number; readonly toMinutes: number; readonly limit: number; }
interface ScenarioRow extends SeriesDates { readonly airport: string; readonly kind?: LimitKind; readonly windowMinutes?: number; readonly fromMinutes: number; readonly toMinutes: number; readonly limit: number; readonly limitUnit: "movements" | "percent"; }
interface Scenario { readonly name: string; readonly rows: readonly ScenarioRow[]; }
interface Problem extends DateRange { readonly requests: readonly SlotRequest[]; readonly links: readonly Link[]; readonly capacities: readonly CapacityRow[]; readonly scenarios: readonly Scenario[]; }
type Shifts = readonly (number | null)[];
interface Weights { readonly tau: number; readonly rejectionCost: number; readonly durationCost: number; }
declare const DEFAULT_WEIGHTS: Weights;
declare const DEFAULT_GAP: number;
declare function seededRandom(seed: number): Random;
type Random = () => number;
interface Decision { readonly requestId: string; readonly shiftMinutes: number | null; }
interface Replan { readonly published: readonly Decision[]; readonly moveCost: number; }
declare const DEFAULT_MOVE_COST: number;
type PriorityOrder = "changes_first" | "changes_in_pool";
interface Rules { readonly pins?: readonly Decision[]; readonly replan?: Replan; readonly priorityOrder?: PriorityOrder; readonly maxShiftMinutes?: number; readonly fairnessFactor?: number; }
declare function parseSeason(code: string): Season | null;
declare function seasonOf(date: IsoDate): Season;
interface Season extends DateRange { readonly code: string; }
declare function operatingDays(series: SeriesDates, originDay?: number): number[];
declare function operatingDates(series: SeriesDates): IsoDate[];
declare function shiftSeries<T extends SeriesDates>(series: T, days: number): T;
interface DateRange { readonly firstDate: IsoDate; readonly lastDate: IsoDate; }
interface SeriesDates extends DateRange { readonly days: string; readonly everyWeeks?: number; }
declare const EVERY_DAY: string;
declare function dayNumber(date: IsoDate): number;
declare function isoDate(day: number): IsoDate;
declare function isIsoDate(text: string): boolean;
declare function addDays(date: IsoDate, days: number): IsoDate;
declare function modulo(value: number, divisor: number): number;
declare function weekdayOf(day: number): number;
declare function formatTime(minutes: number): string;
declare function parseTime(text: string): number | null;
declare function parseUtcOffset(text: string): number | null;
declare function formatUtcOffset(offsetMinutes: number): string;
type IsoDate = string;
declare const STEP_MINUTES: number;
declare const MINUTES_PER_DAY: number;
declare const STEPS_PER_DAY: number;
declare const MS_PER_MINUTE: number;
declare const MS_PER_DAY: number;
declare function checkCapacityRow(row: CapacityRow, period: DateRange): Issue[];
declare function checkCapacitySize(rows: readonly CapacityRow[], period: DateRange): Issue[];
declare function checkScenarioRow(row: ScenarioRow, period: DateRange): Issue[];
declare function checkScenarioSize(scenarios: readonly Scenario[]): Issue[];
declare function checkAirlineCode(field: string, code: string | undefined): Issue[];
declare function checkAirportCode(field: string, code: string | undefined): Issue[];
declare function checkDateRange({ firstDate, lastDate }: DateRange): Issue[];
declare function checkName(field: string, name: string): Issue[];
declare function checkSeries(series: SeriesDates, period?: DateRange): Issue[];
declare function checkTimeOfDay(field: string, minutes: number | undefined): Issue[];
declare const INPUT_LIMITS: { readonly periodDays: number; readonly requests: number; readonly links: number; readonly capacityRows: number; readonly windowMinutes: number; readonly windows: number; readonly movementsPerWindow: number; readonly scenarios: number; readonly scenarioRows: number; readonly shiftMinutes: number; readonly linkDays: number; readonly nameLength: number; readonly sweepPoints: number; };
declare function isError(issue: Pick<Issue, "severity">): boolean;
interface Issue { readonly severity: "error" | "warning"; readonly code: IssueCode; readonly field: string; readonly message: string; readonly suggestions?: readonly string[]; }
type IssueCode = "INVALID_VALUE" | "INVALID_FLIGHT_NUMBER" | "OFF_GRID" | "OUTSIDE_PERIOD" | "NO_OPERATING_DATE" | "DUPLICATE_ID" | "DUPLICATE_REQUEST" | "DUPLICATE_FLIGHT_NUMBER" | "UNKNOWN_REQUEST" | "IMPOSSIBLE_LINK" | "LINK_GAP" | "NO_CAPACITY" | "LIMIT_EXCEEDED";
declare function checkLink(link: LinkValues, from: RequestValues, to: RequestValues): Issue[];
type LinkValues = Omit<Link, "fromId" | "toId">;
declare function checkProblem(problem: Problem): ProblemIssue[];
interface ProblemIssue extends Issue { readonly part: "period" | "requests" | "links" | "capacities" | "scenarios"; readonly index?: number; readonly rowIndex?: number; }
declare function checkRequest(request: RequestValues, period: DateRange): Issue[];
declare function findDuplicates(requests: readonly RequestValues[], existing?: readonly RequestValues[]): Duplicate[];
declare function normalFlightNumber(text: string): string;
interface Duplicate extends Issue { readonly index: number; readonly other: RequestValues; }
type RequestValues = Omit<SlotRequest, "id">;
declare function horizonSteps(period: DateRange): number;
declare function countsToward(movement: MovementKind, limit: LimitKind): boolean;
declare function windowFamilies(problem: Pick<Problem, "firstDate" | "lastDate" | "capacities">): WindowFamily[];
declare function reducedLimits(period: DateRange, family: WindowFamily, scenario: Scenario): Map<number, number>;
interface WindowFamily { readonly airport: string; readonly kind: LimitKind; readonly windowMinutes: number; readonly limits: Float32Array; }
interface WeatherObservation { readonly airport: string; readonly utcMs: number; readonly visibilityMetres?: number; readonly windKnots?: number; readonly precipitationMm?: number; }
declare function analyse(problem: Problem, shifts: Shifts): Analysis;
declare function gainOver(classic: Scored, robust: Scored, tau: number): number;
declare function objectiveAt(tau: number, { discrepancy, replanCost, worstCaseConflicts }: Scored): number;
interface Analysis { readonly rejectedShare: number; readonly delayRate: number; readonly delayMinutes: number; readonly departureSpread: readonly { readonly airport: string; readonly standardDeviation: number; }[]; }
declare function delays(problem: Problem, shifts: Shifts): DelayReport;
interface Delay { readonly delayedOperations: number; readonly delayRate: number; readonly delayMinutes: number; }
interface DelayReport { readonly declared: Delay; readonly byScenario: readonly (Delay & { readonly scenario: string; })[]; readonly worstDelayRate: number; readonly worstDelayMinutes: number; }
declare function departureProfile(problem: Problem, shifts: Shifts, { airport, date, binMinutes }: { airport: string; date?: IsoDate; binMinutes?: number; }): DepartureProfile;
interface DepartureProfile { readonly airport: string; readonly binMinutes: number; readonly departures: readonly number[]; readonly standardDeviation: number; }
declare function evaluate(problem: Problem, shifts: Shifts, weights: Weights, rules?: Rules): Evaluation;
declare class Explainer { constructor(problem: Problem, shifts: Shifts, weights: Weights, rules?: Rules); explain(requestId: string): Explanation | null; summary(requestId: string): string; reasons(requestId: string): Reason[]; }
declare function airlineFigures(problem: Problem, shifts: Shifts): AirlineFigures[];
declare function airportFigures(problem: Problem, shifts: Shifts): AirportFigures[];
declare function unfairlyTreated(problem: Problem, shifts: Shifts, factor: number): AirlineFigures[];
type AirlineFigures = GroupFigures & { readonly airline: string; };
type AirportFigures = GroupFigures & { readonly airport: string; };
interface GroupFigures { readonly requests: number; readonly operations: number; readonly peakOperations: number; readonly moved: number; readonly rejected: number; readonly displacementMinutes: number; readonly largestShiftMinutes: number; readonly displacementShare: number; readonly requestShare: number; readonly peakRequestShare: number; }
declare function asRequested(problem: Problem): Shifts;
declare function linkedChain(problem: Problem, requestId: string): LinkedChain;
interface LinkedChain { readonly requests: readonly SlotRequest[]; readonly links: readonly Link[]; }
declare class Occupancy { constructor(problem: Problem, shifts: Shifts); add(request: SlotRequest, shiftMinutes: number): void; remove(requestId: string): void; freeCapacity(query: AvailabilityQuery): FreeCapacity[]; check(proposal: Proposal): FitCheck; nearestFree(proposal: Proposal): NearestTimes; place(proposal: Proposal): Placement; }
interface AvailabilityQuery extends SeriesDates { readonly airport: string; readonly kind: MovementKind; readonly scenario?: string; readonly without?: readonly string[]; }
interface FitCheck { readonly fits: boolean; readonly fullWindows: readonly (FullWindow & { readonly requestId: string; })[]; readonly faults: readonly Fault[]; }
interface FreeCapacity { readonly timeMinutes: number; readonly free: number | null; }
interface Proposal { readonly requests: readonly SlotRequest[]; readonly links?: readonly Link[]; readonly shifts?: readonly number[]; readonly without?: readonly string[]; readonly rules?: Rules; }
declare function capacityReason(windows: readonly FullWindow[]): Reason;
declare function brokenShiftRule(request: SlotRequest, shiftMinutes: number, rules: Rules): "max_shift" | "historic_fallback" | null;
declare function historicShiftMinutes(request: SlotRequest, rules: Rules): number | null;
declare function shiftCaps(request: Pick<SlotRequest, "maxEarlierMinutes" | "maxLaterMinutes">, rules: Rules): { earlierMinutes: number; laterMinutes: number; };
declare function findConflicts(problem: Problem, shifts: Shifts, { offset, count, ...filter }?: WindowFilter & { readonly offset?: number; readonly count?: number; }): ConflictPage;
declare function heatMap(problem: Problem, shifts: Shifts, { binMinutes, ...filter }: Omit<WindowFilter, "date"> & { readonly airport: string; readonly binMinutes?: number; }): HeatCell[];
declare function requestIdsIn(problem: Problem, shifts: Shifts, window: Omit<WindowLoad, "load" | "limit">): string[];
declare function windowLoads(problem: Problem, shifts: Shifts, filter: WindowFilter & { readonly airport: string; readonly date: IsoDate; }): (WindowLoad & { readonly declaredLimit: number; })[];
interface Conflict extends WindowLoad { readonly requestIds: readonly string[]; }
interface ConflictPage { readonly windowCount: number; readonly excess: number; readonly conflicts: readonly Conflict[]; }
interface HeatCell { readonly date: IsoDate; readonly startMinutes: number; readonly movements: number; readonly load: number | null; readonly limit: number | null; }
interface WindowFilter { readonly airport?: string; readonly kind?: LimitKind; readonly windowMinutes?: number; readonly date?: IsoDate; readonly scenario?: string; }
declare function counted(count: number, noun: string): string;
declare function describeWindow(window: WindowLoad): string;
declare function shiftInWords(shiftMinutes: number | null): string;
interface WindowLoad { readonly airport: string; readonly kind: LimitKind; readonly windowMinutes: number; readonly date: IsoDate; readonly startMinutes: number; readonly load: number; readonly limit: number; }
type HardRule = "capacity" | "linked_together" | "flight_duration" | "turnaround" | "max_shift" | "inside_period" | "time_grid" | "pin" | "historic_fallback";
interface Fault { readonly rule: HardRule; readonly message: string; readonly requestIds: readonly string[]; readonly window?: WindowLoad; }
interface Evaluation { readonly feasible: boolean; readonly faults: readonly Fault[]; readonly faultCount: number; readonly objective: number; readonly discrepancy: number; readonly rejection: number; readonly displacement: number; readonly duration: number; readonly replanCost: number; readonly declaredConflicts: number; readonly worstCaseConflicts: number; readonly conflictsByScenario: readonly { readonly scenario: string; readonly conflicts: number; }[]; readonly rejected: number; readonly moved: number; }
interface FullWindow { readonly airport: string; readonly kind: LimitKind; readonly windowMinutes: number; readonly startMinutes: number; readonly dates: readonly IsoDate[]; readonly load: number; readonly limit: number; }
interface Alternative { readonly shiftMinutes: number; readonly timeMinutes: number; readonly chain: readonly { readonly requestId: string; readonly shiftMinutes: number; }[]; }
interface NearestTimes { readonly earlier: Alternative | null; readonly later: Alternative | null; }
type Placement = readonly number[] | "impossible" | "undecided";
type ReasonKind = "capacity" | "link" | "scenario" | "pin" | "priority" | "replan" | "fairness" | "unforced";
interface Reason { readonly kind: ReasonKind; readonly message: string; readonly windows: readonly FullWindow[]; readonly linkedRequestId?: string; readonly scenario?: string; }
interface Explanation extends NearestTimes { readonly reasons: readonly Reason[]; readonly summary: string; }
declare function explainedAllocationGrid(requests: readonly SlotRequest[], shifts: Shifts, reasons: readonly (SlotReason | null)[]): Grid;
declare function readAllocation(file: NamedFile, requests: readonly Requested[], options?: ReadOptions): Promise<Shifts>;
declare function writeAllocation(requests: readonly Requested[], shifts: Shifts): string;
interface SlotReason extends Partial<NearestTimes> { readonly kind: string; readonly summary: string; }
declare function readDecisions(file: NamedFile, requests: readonly Requested[], purpose: "pins" | "published", options?: ReadOptions): Promise<Decision[]>;
declare function loadCaseFolder(dir: string): Promise<NamedFile[]>;
declare function readCaseFiles(files: readonly NamedFile[], options?: ReadOptions): Promise<Case>;
declare function readCaseFolder(dir: string, options?: ReadOptions): Promise<Case>;
interface Case { readonly problem: Problem; readonly warnings: readonly FileIssue[]; placeOf(part: Part, index: number, field?: string): Place; }
declare function readCapacities(file: NamedFile, scope: LimitScope, options?: ReadOptions): Promise<{ capacities: CapacityRow[]; warnings: FileIssue[]; }>;
declare function readScenarios(file: NamedFile, scope: LimitScope, options?: ReadOptions): Promise<{ scenarios: Scenario[]; warnings: FileIssue[]; }>;
interface LimitScope extends DateRange { readonly airports?: readonly string[]; readonly utcOffsetMinutes?: number; readonly zones?: KnownZones; }
declare function scenarioGrid(scenarios: readonly Scenario[]): Grid;
declare function writeCaseFiles(problem: Problem): NamedFile[];
declare function writeCaseFolder(dir: string, problem: Problem): Promise<void>;
declare const FILE_LIMITS: { readonly bytes: number; readonly unpackedBytes: number; readonly rows: number; readonly cells: number; readonly scheduleRows: number; readonly scheduleRequests: number; };
declare function loadFile(path: string): Promise<NamedFile>;
declare function describeIssue({ file, line, column, field, message, option }: FileIssue): string;
declare class FileError extends Error { readonly name = "FileError"; readonly issues: readonly FileIssue[]; constructor(issues: readonly FileIssue[]); }
interface FileIssue extends Place { readonly severity: "error" | "warning"; readonly message: string; readonly option?: keyof ReadOptions; readonly suggestions?: readonly string[]; }
interface NamedFile { readonly name: string; readonly bytes: Uint8Array; }
interface Place { readonly file: string; readonly line?: number; readonly column?: number; readonly field?: string; }
interface ReadOptions { readonly dateOrder?: "dmy" | "mdy"; readonly encoding?: string; readonly sheet?: string; readonly clock?: "utc" | "local" | "period"; readonly weatherUnits?: "aviation" | "metric" | "us"; readonly airline?: string; readonly season?: string; }
type OutputCell = string | number | null | undefined;
declare function writeCsv(grid: Grid): string;
declare function writeXlsx(sheets: readonly NamedGrid[]): Promise<Uint8Array>;
type Grid = readonly (readonly OutputCell[])[];
interface NamedGrid { readonly name: string; readonly grid: Grid; }
declare function airportTimeZone(code: string): Promise<string | null>;
declare function findAirport(code: string): Promise<AirportFacts | null>;
interface AirportFacts { readonly code: string; readonly name: string; readonly timeZone: string | null; }
declare function readWeather(file: NamedFile, options?: ReadOptions, zones?: KnownZones): Promise<Weather>;
interface Weather { readonly observations: readonly WeatherObservation[]; readonly warnings: readonly FileIssue[]; }
type KnownZones = ReadonlyMap<string, string>;
declare function expandFile(source: NamedFile, options?: ReadOptions): Promise<Expansion>;
interface DatedMovement extends Designator { readonly airport: string; readonly kind: MovementKind; readonly date: IsoDate; readonly time: string; }
interface Expansion { readonly movements: Iterable<DatedMovement>; readonly warnings: readonly FileIssue[]; }
interface Leg extends SeriesDates { readonly airline: string; readonly flight: string; readonly origin: string; readonly destination: string; readonly departureMinutes?: number; readonly arrivalMinutes?: number; readonly onward?: Onward; readonly details: LegDetails; }
declare function readSchedule(sources: readonly NamedFile[], scope: ScheduleScope, given?: ReadOptions): Promise<Schedule>;
interface Schedule extends ScheduleParts { readonly format: ScheduleFormat | null; }
type ScheduleFormat = "SSIM schedule" | "Flight sheet" | "Table of requests";
interface ScheduleLink { readonly link: Link; readonly hasOwnBounds: boolean; readonly placeOf: Locator; }
interface ScheduleRequest { readonly request: SlotRequest; readonly hasOwnId: boolean; readonly placeOf: Locator; }
interface ScheduleScope extends DateRange { readonly utcOffsetMinutes: number; readonly airports: readonly string[]; readonly zones?: KnownZones; }
declare function divideSeries<T>(series: SeriesDates, valueOf: (day: number) => T, keyOf: (value: T) => string | number): { dates: SeriesDates; value: T; }[];
declare function foldDays(days: readonly number[]): SeriesDates[];
declare function sharesDate(from: SeriesDates, to: SeriesDates, dayOffset?: number): boolean;
declare function legsOfRequests(requests: readonly SlotRequest[], links: readonly Link[], utcOffsetMinutes: number): Leg[];
declare function formatDayMonth(date: IsoDate): string;
declare function formatHhmm(minutes: number): string;
declare function readSlotMessages(file: string, text: string, season?: Season, zones?: KnownZones): Promise<MessageFile>;
interface MessageFile { readonly messages: readonly FileSlotMessage[]; readonly issues: readonly FileIssue[]; }
declare function linesOfRequests(requests: readonly ListedRequest[], links: readonly Link[], utcOffsetMinutes: number): SlotLine[];
declare function requestsOfLine(file: string, line: FileSlotLine, airport: string, utcOffsetMinutes: number): LineRequests;
interface LineRequests { readonly ends: readonly RequestValues[]; readonly turnaround?: LinkValues & { readonly hasOwnBounds: boolean; }; readonly warnings: readonly FileIssue[]; }
interface ListedRequest extends SlotRequest { readonly action: string; readonly tags?: Readonly<Record<string, string>>; }
interface FileSlotLine extends SlotLine { readonly line: number; readonly columns: Readonly<Record<string, number>>; }
interface FileSlotMessage extends SlotMessage<FileSlotLine> { readonly line: number; }
interface SlotLine extends SeriesDates { readonly action: string; readonly arrival?: LineEnd; readonly departure?: LineEnd; readonly seats?: number; readonly aircraftType: string; readonly tags: Readonly<Record<string, string>>; }
interface SlotMessage<Line extends SlotLine = SlotLine> { readonly type: string; readonly reference?: string; readonly season: Season; readonly date?: string; readonly airport: string; readonly replyTo?: string; readonly lines: readonly Line[]; readonly notes: readonly { readonly kind: "SI" | "GI"; readonly text: string; }[]; }
declare function messagesBySeason(type: string, airport: string, lines: readonly SlotLine[], writtenDate: IsoDate): SlotMessage[];
declare function writeSlotMessages(messages: readonly SlotMessage[]): string;
declare function writeSsimSchedule(legs: readonly Leg[], heading: ScheduleHeading, zones?: KnownZones): Promise<string>;
declare function templateGrid(kind: TemplateKind, today: IsoDate): Grid;
type TemplateKind = "flights" | "requests" | "links" | "capacities" | "scenarios" | "weather";
declare function solve(problem: Problem, options?: SolveOptions): Promise<SolveResult>;
declare const SOLVER_VERSION: string;
declare function paperModel(problem: Problem, weights: Weights, rules?: Rules): Generator<string>;
declare function paperShifts(problem: Problem, chosen: Iterable<string>): Shifts;
declare function findPinClash(problem: Problem, rules: Rules): PinClash | null;
declare class PinClashError extends Error { readonly name = "PinClashError"; readonly clash: PinClash; constructor(clash: PinClash); }
interface PinClash { readonly pins: readonly Decision[]; readonly message: string; readonly faults: readonly Fault[]; }
declare function sweep(problem: Problem, taus: readonly number[], options?: SweepOptions): Promise<SweepPoint[]>;
interface SweepOptions extends Omit<SolveOptions, "tau" | "onProgress"> { readonly onProgress?: (progress: SweepProgress) => void; }
interface SweepPoint extends Solved { readonly isKnee: boolean; readonly gain: number | null; }
interface SweepProgress extends Progress { readonly tau: number; readonly pointsDone: number; readonly pointCount: number; }
type SolveStatus = "optimal" | "within_gap" | "time_limit" | "stopped";
interface Progress { readonly phase: string; readonly seconds: number; readonly objective: number | null; readonly lowerBound: number; readonly gap: number | null; }
interface LimitPrice { readonly airport: string; readonly kind: LimitKind; readonly windowMinutes: number; readonly startMinutes: number; readonly saving: number; }
interface WarmStart { readonly shiftMinutesById: Readonly<Record<string, number | null>>; readonly prices?: unknown; }
interface SolveOptions extends Partial<Weights> { readonly gap?: number; readonly timeLimitSeconds?: number; readonly seed?: number; readonly rules?: Rules; readonly warmStart?: WarmStart; readonly onProgress?: (progress: Progress) => void; readonly shouldStop?: () => boolean; }
interface SolveResult { readonly status: SolveStatus; readonly shifts: Shifts; readonly evaluation: Evaluation; readonly lowerBound: number; readonly gap: number; readonly seconds: number; readonly limitPrices: readonly LimitPrice[]; readonly warmStart: WarmStart; readonly fairness: { readonly met: boolean; readonly cost: number; } | null; }
type Scored = Pick<Evaluation, "discrepancy" | "replanCost" | "worstCaseConflicts">;
type Requested = Pick<SlotRequest, "id" | "timeMinutes">;
type Part = Exclude<ProblemIssue["part"], "period">;
interface Designator { readonly airline: string; readonly flight: string; }
interface Onward { readonly airline: string; readonly flight: string; readonly layoverDays: number; }
type LegDetails = Pick<SlotRequest, "seats" | "aircraftType" | "serviceType" | "maxEarlierMinutes" | "maxLaterMinutes" | "priorityClass">;
interface ScheduleParts { readonly requests: readonly ScheduleRequest[]; readonly links: readonly ScheduleLink[]; readonly issues: readonly FileIssue[]; }
type Locator = (field?: string) => Place;
interface LineEnd extends Designator { readonly timeMinutes?: number; readonly station: string; readonly farStation?: string; readonly serviceType: string; }
interface ScheduleHeading extends DateRange { readonly title: string; readonly createdDate: IsoDate; }
type Solved = SolveResult & { readonly tau: number; };
export {};
