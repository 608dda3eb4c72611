// What each Jison grammar needs around it. Given a generated module, each host gives `parse(text)`.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setMember, unescape } from "./json-values.js";

/** Runs a generated CommonJS file as if it lay beside its grammar. */
export function load(path, grammar) {
  const exports = {};
  const code = readFileSync(path, "utf8");
  new Function("exports", "require", code)(exports, createRequire(grammar));
  return { ...exports, grammar };
}

export const plain = ({ parse }) => parse;

export function json({ parser, parse }) {
  parser.yy = { setMember, unescape };
  return parse;
}

/** The result is the list of calls on `yy`, which stands for Mermaid's store of the diagram. */
export function flowchart({ parser, parse, grammar }) {
  let calls;
  let isFirst;
  const members = readFileSync(grammar, "utf8").matchAll(/\byy\.(\w+)\(/g);
  const recorder =
    (name) =>
    (...values) => ({ call: calls.push([name, values]) });
  parser.yy = Object.fromEntries(
    [...members].map(([, name]) => [name, recorder(name)]),
  );
  parser.yy.lex = { firstGraph: () => isFirst && !(isFirst = false) };
  return (text) => {
    calls = [];
    isFirst = true;
    parse(text);
    return calls;
  };
}

class Term {
  constructor(termType, value, detail) {
    this.termType = termType;
    this.value = value;
    this.detail = detail;
  }

  equals(other) {
    return other?.termType === this.termType && other.value === this.value;
  }
}

const factory = {
  namedNode: (value) => new Term("NamedNode", value),
  blankNode: (value) => new Term("BlankNode", value),
  variable: (value) => new Term("Variable", value),
  literal: (value, type) => new Term("Literal", value, type),
};

export function sparql({ Parser, parse }) {
  Parser.factory = factory;
  return (text) => {
    Parser.base = "";
    Parser.prefixes = {};
    Parser._resetBlanks();
    return parse(text);
  };
}
