/** Offsets in UTF-16 code units; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Text to put in place of a span. */
export interface Replacement extends Span {
  text: string;
}
