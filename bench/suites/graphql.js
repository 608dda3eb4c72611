// GitHub's schema to a syntax tree.
import { githubSchema } from "../harness/inputs.js";
import { race } from "../harness/race.js";
import { speedUp } from "../harness/rows.js";
import { fixture, generate, peer } from "../harness/workspace.js";

export const inEveryEngine = true;

export default async function* (settings) {
  const { ours, theirs } = await race(
    settings,
    { theirs: peer("graphql"), ours: generate(fixture("graphql")) },
    [githubSchema("graphql")],
  );
  yield speedUp("GraphQL: speed against `graphql`", ours, theirs, 2);
}
