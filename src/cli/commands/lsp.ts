import { defineCommand } from "../command.js";

export default defineCommand({
  name: "lsp",
  about: "Run the language server, for an editor",
  operands: {},
  flags: {
    stdio: {
      type: "boolean",
      about: "Talk over standard input and output, which is the default",
    },
    // The protocol's library reads this one from the command line itself.
    clientProcessId: {
      type: "count",
      about: "End when this process has ended",
    },
  },
  examples: [["lsp --stdio", "What an editor starts"]],
  async run() {
    const { serve } = await import("../../lsp/server.js");
    serve(process.stdin, process.stdout);
    return 0;
  },
});
