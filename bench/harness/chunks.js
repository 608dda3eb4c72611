import { StringDecoder } from "node:string_decoder";

const CHUNK_SIZE = 65536;

/** The strings that a file stream would make of these bytes. */
export function chunksOf(bytes) {
  const decoder = new StringDecoder();
  return Array.from({ length: Math.ceil(bytes.length / CHUNK_SIZE) }, (_, i) =>
    decoder.write(bytes.subarray(i * CHUNK_SIZE, (i + 1) * CHUNK_SIZE)),
  );
}
