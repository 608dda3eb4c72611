/** What the editor needs of a generated module. The module's own types are narrower, and give the options theirs. */

export interface ParserModule {
  parseDocument(text: string, options?: never): Document;
  expectedAt?(text: string, offset: number, options?: never): string[];
}

export interface Document {
  readonly text: string;
  readonly root: Node;
  readonly errors: readonly ParseError[];
  edit(start: number, end: number, text: string): Document;
  nodeAt(offset: number): Node;
}

export interface Node {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly parent: Node | undefined;
  readonly children: readonly Node[];
  readonly firstChild: Node | undefined;
  readonly nextSibling: Node | undefined;
  readonly labels: readonly string[];
  readonly isRule: boolean;
  readonly isLiteral: boolean;
  readonly trivia: boolean;
}

export interface ParseError {
  readonly reason: string;
  readonly start: number;
  readonly end: number;
  readonly expected: readonly string[];
  readonly repair?: Repair;
}

export interface Repair {
  readonly description: string;
  readonly edits: readonly Edit[];
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export type DocumentOf<Module extends ParserModule> = ReturnType<
  Module["parseDocument"]
>;

type NodeOf<Module extends ParserModule> = ReturnType<
  DocumentOf<Module>["nodeAt"]
>;

/** The name of a rule, a token or a `%skip`. */
export type TypeName<Module extends ParserModule> = NodeOf<Module>["type"];

/** `rule.label`, or `*.label` for that label in any rule. */
export type LabelName<Module extends ParserModule> = LabelsOf<NodeOf<Module>>;

type LabelsOf<Each> = Each extends {
  type: infer Type extends string;
  fields: infer Fields;
}
  ? `${Type | "*"}.${keyof Fields & string}`
  : never;
