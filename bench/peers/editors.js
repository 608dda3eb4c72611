// Parsers for editors behind one interface. `prepare` gives the functions that make an edit and undo
// it, so that what an editor would have at hand anyway, its text and its line numbers, is not timed.
// `look` finds the node at an offset and all the nodes above it.
import { pathToFileURL } from "node:url";
import { inProject } from "../harness/workspace.js";

const PARSERS = { ours, lezer, treeSitter };

export const editorParser = (name, language) => PARSERS[name](language);

function depthOf(node) {
  let depth = 0;
  for (; node; node = node.parent) depth++;
  return depth;
}

async function ours({ module }) {
  const { parseDocument } = await import(pathToFileURL(module));
  return {
    parse: (text) => parseDocument(text),
    walk(document) {
      let count = 0;
      document.iterate({
        enter: (type, start, end) =>
          void (count += type && start <= end ? 1 : 0),
      });
      return count;
    },
    visit(document) {
      let count = 0;
      document.visit({
        enter: ({ type, start, end }) =>
          (count += type && start <= end ? 1 : 0),
      });
      return count;
    },
    visitStrings(document) {
      let count = 0;
      document.visit({
        enter: { STRING: ({ start, end }) => (count += start < end ? 1 : 0) },
      });
      return count;
    },
    descend(document) {
      let count = 0;
      for (const pending = [document.root]; pending.length > 0;) {
        const { type, start, end, children } = pending.pop();
        count += type && start <= end ? 1 : 0;
        for (const child of children) pending.push(child);
      }
      return count;
    },
    look: (document, at) =>
      depthOf(document.nodeAt(at)) + document.errors.length,
    prepare: (_text, at, character) => [
      (document) => document.edit(at, at, character),
      (document) => document.edit(at, at + 1, ""),
    ],
  };
}

/** The text with a character put in, read a piece at a time, as from an editor's rope. */
function piecesOf(text, at, character) {
  const length = text.length + character.length;
  const read = (from, to) =>
    text.slice(from, Math.min(to, at)) +
    (from <= at && at < to ? character : "") +
    text.slice(
      Math.max(from - character.length, at),
      Math.max(to - character.length, at),
    );
  const chunk = (from) =>
    from < at
      ? text.slice(from, Math.min(at, from + 4096))
      : from === at && character
        ? character
        : text.slice(from - character.length, from - character.length + 4096);
  return { length, read, chunk, lineChunks: false };
}

async function lezer({ name }) {
  const { parser } = await import(`@lezer/${name}`);
  const { TreeFragment } = await import("@lezer/common");
  const reparse = (input, fromA, toA, toB) => (tree) => {
    const changes = [{ fromA, toA, fromB: fromA, toB }];
    return parser.parse(
      input,
      TreeFragment.applyChanges(TreeFragment.addTree(tree), changes),
    );
  };
  return {
    parse: (text) => parser.parse(text),
    walk(tree) {
      let count = 0;
      tree.iterate({
        enter: ({ name, from, to }) =>
          void (count += name && from <= to ? 1 : 0),
      });
      return count;
    },
    look: (tree, at) => depthOf(tree.resolve(at, 1)),
    prepare: (text, at, character) => [
      reparse(piecesOf(text, at, character), at, at, at + 1),
      reparse(piecesOf(text, at, ""), at, at + 1, at),
    ],
  };
}

async function treeSitter({ name }) {
  const { Edit, Language, Parser } = await import("web-tree-sitter");
  await Parser.init();
  const parser = new Parser();
  parser.setLanguage(
    await Language.load(
      inProject(`node_modules/tree-sitter-${name}/tree-sitter-${name}.wasm`),
    ),
  );
  return {
    parse: (text) => parser.parse(text),
    free: (tree) => tree.delete(),
    walk(tree) {
      const cursor = tree.walk();
      for (let count = 0; ;) {
        if (cursor.nodeType && cursor.startIndex <= cursor.endIndex) count++;
        if (cursor.gotoFirstChild()) continue;
        while (!cursor.gotoNextSibling())
          if (!cursor.gotoParent()) return count;
      }
    },
    look: (tree, at) => depthOf(tree.rootNode.descendantForIndex(at)),
    prepare(text, at, character) {
      const lines = text.slice(0, at).split("\n");
      const point = (shift) => ({
        row: lines.length - 1,
        column: lines.at(-1).length + shift,
      });
      const reparse =
        ({ chunk }, removed, added) =>
        (tree) => {
          tree.edit(
            new Edit({
              startIndex: at,
              oldEndIndex: at + removed,
              newEndIndex: at + added,
              startPosition: point(0),
              oldEndPosition: point(removed),
              newEndPosition: point(added),
            }),
          );
          const next = parser.parse(chunk, tree);
          tree.delete();
          return next;
        };
      return [
        reparse(piecesOf(text, at, character), 0, 1),
        reparse(piecesOf(text, at, ""), 1, 0),
      ];
    },
  };
}
