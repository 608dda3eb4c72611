import { distance } from "fastest-levenshtein";

/** Longer names are not typed by hand, and comparing them takes quadratic time. */
const LONGEST_NAME = 100;

/** The candidate that `name` is most likely a slip for; the earliest, if several are as near. */
export function nearestName(
  name: string,
  candidates: Iterable<string>,
): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const folded = name.toLowerCase();
  const allowed = name.length < 3 ? 0 : name.length < 6 ? 1 : 2;
  let nearest: string | undefined;
  let least = allowed + 1;
  for (const candidate of candidates) {
    if (candidate === name) continue;
    if (Math.abs(candidate.length - name.length) > allowed) continue;
    const slips = countSlips(folded, candidate.toLowerCase());
    if (slips < least) [nearest, least] = [candidate, slips];
  }
  return nearest;
}

/** Edit distance, except that a lone swap of two neighbouring letters is one slip. */
function countSlips(typed: string, meant: string): number {
  const edits = distance(typed, meant);
  if (edits !== 2 || typed.length !== meant.length) return edits;
  let at = 0;
  while (typed[at] === meant[at]) at++;
  const swapped = `${typed[at + 1]}${typed[at]}${typed.slice(at + 2)}`;
  return swapped === meant.slice(at) ? 1 : 2;
}

/** A hint that names the nearest candidate, if one is near. */
export function didYouMean(
  name: string,
  candidates: Iterable<string>,
): string | undefined {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? undefined : `did you mean \`${nearest}\`?`;
}
