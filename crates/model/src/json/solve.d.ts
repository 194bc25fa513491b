/** At least 0, with up to 6 decimal places. A string keeps digits that a number would lose. */
export type Decimal = number | string;

export interface Limits {
  /** Default 5000. */
  time_limit_ms?: number;
  seed?: number;
  /** Read for the sake of requests that also run natively. This package uses one thread. */
  threads?: number;
}

/** Indices into the weights. */
export type Items = readonly number[];

export type CapacityOrBoxes = { capacity: Decimal; boxes?: never } | { boxes: readonly BoxType[]; capacity?: never };

export type Rule = OnlyOrNeverRule | ApartRule | ClosedRule;

export type Request = PartitionRequest | PackRequest | FractionalRequest | CarouselRequest;

export interface ExactFigures {
  /** Every digit of the value, or a quotient such as "8/9" where they never end. */
  exact_value?: string;
  exact_bound?: string;
}

export type Solution<Problem extends keyof Answers = keyof Answers> =
  | ({ status: "optimal" | "feasible" } & Figures & Answers[Problem])
  | { status: "infeasible" | "unknown"; reason: string; conflict?: PartitionRule[] };

/** Solves a request, on the calling thread. Throws an `Error` that names the cause of bad input. */
export function solve(request: PartitionRequest): Solution<"partition">;
export function solve(request: PackRequest & { quantities: readonly number[] }): Solution<"cuts">;
export function solve(request: PackRequest): Solution<"pack">;
export function solve(request: FractionalRequest): Solution<"fractional">;
export function solve(request: CarouselRequest): Solution<"carousel">;
export function solve(request: Request): Solution;
