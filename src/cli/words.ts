const HELP_FLAGS = [
  "--help",
  "-h",
  "--version",
  "-V",
  "--get-yargs-completions",
];

export function hasHelpFlag(words: readonly string[]): boolean {
  const end = words.indexOf("--");
  const flags = end < 0 ? words : words.slice(0, end);
  return flags.some((word) => HELP_FLAGS.includes(word));
}

/** Whether a word looks like a command, and not like a flag or a file with an extension. */
export function isBareWord(word: string): boolean {
  return /^\w[\w-]*$/.test(word);
}
