import { isUtf8 } from "node:buffer";

/**
 * The text of a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or UTF-32 with
 * one. The mark is dropped. Bytes that are not UTF-8 are read as Windows-1252, the commonest legacy code
 * page, and `isLegacyEncoded` says when that guess is made.
 */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding === "legacy") return decodeWindows1252(bytes);
  if (encoding === "utf-32le") return decodeUtf32(bytes, true);
  if (encoding === "utf-32be") return decodeUtf32(bytes, false);
  return new TextDecoder(encoding).decode(bytes);
}

export function isLegacyEncoded(bytes: Uint8Array): boolean {
  return encodingOf(bytes) === "legacy";
}

type Encoding = "utf-8" | `utf-${16 | 32}${"le" | "be"}` | "legacy";

function encodingOf(bytes: Uint8Array): Encoding {
  const startsWith = (...mark: number[]): boolean =>
    mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0)) return "utf-32le";
  if (startsWith(0, 0, 0xfe, 0xff)) return "utf-32be";
  if (startsWith(0xff, 0xfe)) return "utf-16le";
  if (startsWith(0xfe, 0xff)) return "utf-16be";
  if (startsWith(0xef, 0xbb, 0xbf)) return "utf-8";
  return unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : "legacy");
}

/** Text that is mostly ASCII shows as UTF-16 by a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const sampled = Math.min(bytes.length, 1024);
  let [little, big] = [0, 0];
  for (let at = 0; at < sampled; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) little += 2;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) big += 2;
  }
  if (little > sampled / 2) return "utf-16le";
  return big > sampled / 2 ? "utf-16be" : undefined;
}

/** Bytes 0x80 to 0x9F. Some releases of Node's `TextDecoder` read them as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder("latin1")
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]!);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}
