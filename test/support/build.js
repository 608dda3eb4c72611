import { execFileSync } from "node:child_process";

/** Tests run the built CLI and read the cut templates, so `dist` must be current. */
export default function build() {
  execFileSync(process.execPath, ["scripts/build.js", "--no-types"], {
    stdio: "inherit",
  });
}
