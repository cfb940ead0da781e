/** One thing that a backend objects to. An action's error may list them all, as `reasons`. */
export interface Reason {
  /** As the backend spells it. Absent if it is about the request as a whole. */
  field?: string;
  message: string;
}
