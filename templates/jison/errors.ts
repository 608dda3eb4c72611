import type { ErrorHash, JisonParser } from "./api.js";
import { ownTape, type Scanner } from "./tape.js";

/** Where each error lies. Programs compare `hash` as a whole, so this cannot be kept in it. */
const places = new WeakMap<ErrorHash, Place>();

interface Place {
  source: string;
  start: number;
  end: number;
}

/** Notes that `hash` is about the lexer's token, or about the character that it cannot read. */
export function placed(hash: ErrorHash, lexer: Scanner): ErrorHash {
  const place = placeOf(lexer);
  if (place && hash.token === null && place.end < place.source.length) {
    place.end += place.source.codePointAt(place.end)! > 0xffff ? 2 : 1;
  }
  if (place) places.set(hash, place);
  return hash;
}

/** Offsets are counted back from the end of the input, since `unput` can change what is in front. */
export function placeOf(lexer: Scanner): Place | undefined {
  const tape = ownTape(lexer);
  if (!tape) return undefined;
  const { source } = tape;
  const start = Math.max(source.length - tape.ahead, 0);
  const end = source.length - (tape.text.length - tape.at);
  return { source, start, end: Math.max(end, start) };
}

export function errorAt(message: string, place: Place | undefined): Error {
  const error = new Error(message);
  if (!place) return error;
  const { source, start, end } = place;
  const lines = source.slice(0, start).split(/\r\n?|\n/);
  const column = lines[lines.length - 1]!.length + 1;
  return Object.assign(error, { line: lines.length, column, start, end });
}

export function errorOf(message: string, hash: ErrorHash): Error {
  return Object.assign(errorAt(message, places.get(hash)), { hash });
}

export function parseError(
  this: JisonParser,
  message: string,
  hash: ErrorHash,
): void {
  if (!hash?.recoverable) throw errorOf(message, hash);
  this.trace(message);
}
