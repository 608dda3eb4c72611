/** The text of templates/report, bundled, around the place of a report's data. */
export const page: { readonly before: string; readonly after: string };
