// Outside production the package checks each `instanceof` against duplicate copies of itself.
process.env.NODE_ENV = "production";
const graphql = await import("graphql");

export const parse = (text) => graphql.parse(text, { noLocation: true });
