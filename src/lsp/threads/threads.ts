/** The server's threads, each with the time that a cancelled job gets to stop. A thread starts with its first job. */
import { Thread } from "./thread.js";

// Each check has a thread, so that a long search never holds up the next round. Searches do not look
// at the flag that cancels them, so theirs is soon ended. TypeScript is slow to start again.
export const tables = new Thread(1000);
export const searches = new Thread(200);
export const compiler = new Thread(10_000);

// Neither of these can be interrupted.
export const typescript = new Thread(30_000);
export const prettier = new Thread(1000);
