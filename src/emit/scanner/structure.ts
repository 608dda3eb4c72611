/**
 * A flow graph as structured code, after Ramsey's "Beyond Relooper" (2022). A block with one way
 * in is written where it is entered. One with several follows a labelled statement within its
 * dominator and is reached by `break`; a loop's header is reached again by `continue`.
 */
interface Block {
  /** Unique, and an identifier. */
  readonly label: string;
  readonly jumps: Jump[];
  /** Its statements, given those of each jump. Control never runs off their end. */
  readonly write: (jumps: string[][]) => string[];
}

export interface Jump {
  statements: readonly string[];
  /** Absent if the statements leave the graph. */
  to?: Block;
}

export class FlowGraph {
  readonly #blocks = new Map<string, Block>();
  readonly #unlinked: (() => void)[] = [];

  /** A jump to the block with this label, which the first call defines. `jumps` is called later. */
  to(label: string, jumps: () => Jump[], write: Block["write"]): Jump {
    if (!this.#blocks.has(label)) {
      const block: Block = { label, jumps: [], write };
      this.#blocks.set(label, block);
      this.#unlinked.push(() =>
        block.jumps.push(...jumps().map((jump) => ({ ...jump }))),
      );
    }
    return { statements: [], to: this.#blocks.get(label)! };
  }

  /** A jump into the middle of a loop cannot be structured, and is replaced by `escape()`. */
  write({ to: entry }: Jump, escape: () => Jump): string[] {
    for (const jump of irreducibleJumps(this.#link(entry!)))
      Object.assign(jump, escape());
    return structure(this.#link(entry!));
  }

  #link(entry: Block): Block[] {
    while (this.#unlinked.length > 0) this.#unlinked.pop()!();
    return reversePostorder(entry);
  }
}

export function after(statements: readonly string[], jump: Jump): Jump {
  return { ...jump, statements: [...statements, ...jump.statements] };
}

function structure(order: readonly Block[]): string[] {
  const entry = order[0]!;
  const rank = ranksOf(order);
  const dominator = dominators(order);
  const arrivals = order.map(() => 0);
  const headers = new Set<Block>();
  order.forEach(({ jumps }, from) => {
    for (const { to } of jumps) {
      if (to && rank.get(to)! > from) arrivals[rank.get(to)!]!++;
      else if (to) headers.add(to);
    }
  });
  const written = new Map<Block, string[]>();
  for (const [index, block] of [...order.entries()].reverse()) {
    let lines = block.write(
      block.jumps.map(({ statements, to }) => {
        if (!to) return [...statements];
        if (rank.get(to)! <= index)
          return [...statements, `continue ${loopLabel(to, entry)};`];
        const rest =
          arrivals[rank.get(to)!]! > 1
            ? [`break ${to.label};`]
            : written.get(to)!;
        return [...statements, ...rest];
      }),
    );
    order.forEach((join, at) => {
      if (at > index && dominator[at] === index && arrivals[at]! > 1)
        lines = [...labelled(join.label, lines), ...written.get(join)!];
    });
    if (headers.has(block)) lines = looped(loopLabel(block, entry), lines);
    else if (block === entry) {
      lines = braced(
        `${block.label}:`,
        without(lines, `break ${block.label};`),
      );
    }
    written.set(block, lines);
  }
  return written.get(entry)!;
}

export function braced(head: string, lines: readonly string[]): string[] {
  return [`${head} {`, ...indented(lines), "}"];
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function loopLabel(header: Block, entry: Block): string {
  return header === entry ? header.label : `${header.label}Loop`;
}

/** Whether some lines break to a label around them whose name starts with `prefix`. */
export function breaksOut(lines: readonly string[], prefix: string): boolean {
  return lines.some((line) => {
    const label = /break (\w+);$/.exec(line)?.[1];
    if (!label?.startsWith(prefix)) return false;
    return !lines.some((other) => other.endsWith(`${label}: {`));
  });
}

/** The label goes around as little as it can: from the first statement that breaks to it. */
function labelled(label: string, lines: string[]): string[] {
  const body = without(lines, `break ${label};`);
  let first = body.findIndex((line) => names([line], label));
  if (first < 0) return body;
  while (body[first]!.startsWith(" ")) first--;
  return [...body.slice(0, first), ...braced(`${label}:`, body.slice(first))];
}

function looped(label: string, lines: string[]): string[] {
  const body = without(lines, `continue ${label};`);
  return braced(names(body, label) ? `${label}: for (;;)` : "for (;;)", body);
}

/** Drops a last jump that only leads to where control would go anyway. */
function without(lines: string[], jump: string): string[] {
  return lines.at(-1) === jump ? lines.slice(0, -1) : lines;
}

function names(lines: readonly string[], label: string): boolean {
  return lines.some(
    (line) =>
      line.endsWith(`break ${label};`) || line.endsWith(`continue ${label};`),
  );
}

function ranksOf(order: readonly Block[]): Map<Block, number> {
  return new Map(order.map((block, index) => [block, index]));
}

function reversePostorder(entry: Block): Block[] {
  const order: Block[] = [];
  const seen = new Set([entry]);
  const path = [{ block: entry, next: 0 }];
  for (let top; (top = path.at(-1));) {
    const jump = top.block.jumps[top.next++];
    if (!jump) order.push(path.pop()!.block);
    else if (jump.to && !seen.has(jump.to)) {
      seen.add(jump.to);
      path.push({ block: jump.to, next: 0 });
    }
  }
  return order.reverse();
}

/** The immediate dominator of each block, by rank (Cooper, Harvey and Kennedy 2001). */
function dominators(order: readonly Block[]): number[] {
  const rank = ranksOf(order);
  const dominator = order.map((_, index): number => (index === 0 ? 0 : -1));
  const meet = (a: number, b: number): number => {
    while (a !== b) {
      if (a > b) a = dominator[a]!;
      else b = dominator[b]!;
    }
    return a;
  };
  for (let changed = true; changed;) {
    changed = false;
    order.forEach(({ jumps }, from) => {
      for (const { to } of jumps) {
        const target = to ? rank.get(to)! : 0;
        const before = dominator[target]!;
        dominator[target] = before < 0 ? from : meet(before, from);
        changed ||= dominator[target] !== before;
      }
    });
  }
  return dominator;
}

/** The jumps back to a block that does not dominate them. */
function irreducibleJumps(order: readonly Block[]): Jump[] {
  const rank = ranksOf(order);
  const dominator = dominators(order);
  return order.flatMap(({ jumps }, from) =>
    jumps.filter(({ to }) => {
      if (!to || rank.get(to)! > from) return false;
      let above = from;
      while (above > rank.get(to)!) above = dominator[above]!;
      return above !== rank.get(to);
    }),
  );
}
