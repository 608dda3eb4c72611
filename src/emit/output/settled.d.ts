/** The version of prettier that `paragraphs` came from. */
export const prettierVersion: string;
/** Declarations of the runtime, every digit made 0, each with its text in the default style if that differs. */
export const paragraphs: readonly (readonly [
  text: string,
  formatted?: string,
])[];
