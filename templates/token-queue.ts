import type { Feed } from "./driver.js";
import type { Machine } from "./machine.js";
import { createScanner, scan, type Scanner } from "./scanner.js";

/** A token that waits for the parser, or with -1 a run of characters that start none. */
export interface Queued {
  token: number;
  value: unknown;
  start: number;
  end: number;
}

/** The rest of the input, which recovery can look ahead in and edit. */
export class TokenQueue implements Feed {
  value: unknown;
  text: string;
  start = 0;
  position = 0;
  offset = 0;
  private readonly scanner: Scanner;
  private tokens: Queued[] = [];
  private head = 0;
  /** Tokens put back in front, the next one last. */
  private readonly front: Queued[] = [];

  constructor(machine: Machine) {
    this.text = machine.text;
    this.scanner = createScanner(machine.text, machine);
  }

  peek(ahead = 0): Queued {
    const { front } = this;
    if (ahead < front.length) return front[front.length - 1 - ahead]!;
    const index = this.head + ahead - front.length;
    while (index >= this.tokens.length) this.scanOne();
    return this.tokens[index]!;
  }

  /** The place of the first real token from `ahead` on. */
  skipStray(ahead: number): number {
    while (this.peek(ahead).token < 0) ahead++;
    return ahead;
  }

  remove(): Queued {
    const next = this.peek();
    if (!this.front.pop() && ++this.head * 2 > this.tokens.length + 64) {
      this.tokens = this.tokens.slice(this.head);
      this.head = 0;
    }
    return next;
  }

  putBack(token: Queued): void {
    this.front.push(token);
  }

  /** Shows a token to the driver. */
  offer({ token, value, start, end }: Queued): number {
    this.value = value;
    this.start = start;
    this.position = end;
    return token;
  }

  private scanOne(): void {
    const { scanner, tokens } = this;
    const token = scan(scanner);
    const { value, start } = scanner;
    if (token < 0) {
      const isPair = this.text.codePointAt(start)! > 0xffff;
      scanner.position = start + (isPair ? 2 : 1);
    }
    tokens.push({ token, value, start, end: scanner.position });
  }
}
