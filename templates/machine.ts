export interface Machine {
  context: unknown;
}
