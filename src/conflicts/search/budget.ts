/**
 * Counts work in steps and never in time, so that a search gives the same result on every run. A
 * step allocates a bounded amount, so this bounds memory too.
 */
export class Budget {
  private spent = 0;
  private stop = 0;
  private total = 0;

  /** What remains of the total. */
  get left(): number {
    return Math.max(0, this.total - this.spent);
  }

  /** Whether the current allowance is used up. */
  get exhausted(): boolean {
    return this.spent >= this.stop;
  }

  /** Starts a new phase of the work, with a total of its own. */
  renew(total: number): void {
    this.total = this.stop = this.spent + total;
  }

  /** Starts a search that may take this many steps, if they are left. */
  allow(steps: number): void {
    this.stop = Math.min(this.total, this.spent + steps);
  }

  spend(steps: number): void {
    this.spent += steps;
  }
}
