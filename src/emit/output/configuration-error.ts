/** The user's configuration of prettier or TypeScript cannot be used. The grammar is not at fault. */
export class ConfigurationError extends Error {}
