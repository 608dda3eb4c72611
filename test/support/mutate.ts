const PIECES = [
  ..."{}()[]<>'\"`/\\|;:,?*+$@%#\n\r\t\0“é",
  ...`%% %{ %} /* */ // \${ $$ $1 $9 $<T>1 @$ [a] <T> "a"i '' /a/ error 0 %prec %empty %inline %token
    %left %type %nterm %start %mode %skip %pop %push(m) %fallback %union %define separated f(X) f(X):
    __proto__ YYEOF \ud800`.split(/\s+/),
];

/** `text` with a few pieces deleted, copied or inserted. `random(n)` gives an integer below n. */
export function mutate(text, random) {
  const pieces = text.match(/[\w%]+|\s+|[^]/g);
  for (let edits = 1 + random(3); edits > 0; edits--) {
    const at = random(pieces.length);
    const from = random(pieces.length);
    const inserted = [
      [],
      pieces.slice(from, from + 1 + random(8)),
      [PIECES[random(PIECES.length)], " "],
    ];
    pieces.splice(at, random(3), ...inserted[random(3)]);
  }
  return pieces.join("");
}
