import { readFileSync } from "node:fs";
import { corpus, describeNeeding } from "../support/needs.js";
import { describeInBrowser } from "./browser.js";

const AMBIGUOUS = String.raw`%token NUM /[0-9]+/
%token ID /[a-z]+/
%skip /\s+/
%%
program : expr ';'? ;
expr : expr '-' expr | ID pair('(', separated(expr, ',')) ')' | NUM ;
pair(A, B) : A B ;
`;

const texts = (page, selector) => page.locator(selector).allTextContents();
const squeezed = async (page, selector) =>
  (await page.locator(selector).allInnerTexts()).map((text) =>
    text.replace(/\s+/g, " ").trim(),
  );

/** Types into the input box, and gives the labels of the tree, or else the error. */
async function type(page, input) {
  await page.fill("textarea", input);
  const [error] = await texts(page, "#result [role=alert]");
  return error ?? (await texts(page, "#result text")).join(" ");
}

describeInBrowser("the report's page", (open) => {
  test("draws guards, flags and trailing lists, and has no box where code steers the parser", async () => {
    const page = await open(
      "g.y",
      "%% s : e(false) %sameline trailing1('a', ',') ; e(In) : %if !In 'x' %?{ ok() } ;",
    );
    expect(await texts(page, "#rule-s svg text")).toEqual([
      "e(false)",
      "same line",
      "'a'",
      "','",
      "','",
    ]);
    expect(await texts(page, "#rule-e .condition text")).toEqual([
      "if !In",
      "if ok()",
    ]);
    expect(await texts(page, "#try .note")).toEqual([
      expect.stringContaining("runs none of it"),
    ]);
  });

  test("starts the box of a grammar with `%indent` from a text that parses", async () => {
    const page = await open(
      "g.y",
      "%indent NL IN OUT %% s : 'a' NL IN 'b' NL OUT ;",
    );
    expect(await page.inputValue("textarea")).toBe("a\n  b");
    await page.waitForSelector("#result text");
  });

  describe("of an ambiguous grammar", () => {
    let page;
    beforeAll(async () => {
      page = await open("sum.y", AMBIGUOUS);
    });

    test("gives the counts and the classes", async () => {
      expect(await page.title()).toBe("sum.y: grammar report");
      expect(await texts(page, ".facts li")).toEqual([
        "LALR(1)",
        "11 rules",
        "7 tokens",
        "18 states",
        "1 conflict from 1 cause",
      ]);
      expect(await texts(page, ".classes dd")).toEqual(Array(6).fill("no"));
    });

    test("draws a conflict's two trees side by side, and its fixes as changes", async () => {
      expect(await texts(page, "#conflict-1 .sentence")).toEqual([
        "NUM '-' NUM • '-' NUM0 - 0 - 0",
      ]);
      const [left, right] = await Promise.all(
        (await page.locator("#conflict-1 figure").all()).map((figure) =>
          figure.boundingBox(),
        ),
      );
      expect(left.y).toBe(right.y);
      expect(left.x + left.width).toBeLessThan(right.x);
      expect(await texts(page, "#conflict-1 figure:first-child text")).toEqual([
        "NUM",
        "expr",
        "'-'",
        "NUM",
        "expr",
        "'-'",
        "NUM",
        "expr",
        "expr",
        "expr",
        "program",
      ]);
      expect(await texts(page, "#conflict-1 .added")).toEqual([
        "4+ %left '-'",
        "4+ %right '-'",
      ]);
    });

    test("parses input as it is typed", async () => {
      expect(await type(page, "f(1, 2)")).toBe(
        "f ( 1 expr , 2 expr pair ) expr program",
      );
      expect(await type(page, "1 -\n- 2")).toBe(
        "error 2:1: unexpected '-', expected NUM or ID",
      );
    });

    test("shows a large or deep tree as an outline", async () => {
      await page.fill("textarea", "f(".repeat(20_000) + ")".repeat(20_000));
      await page.waitForSelector("#result .outline .outline");
      expect(await texts(page, "#result .badge")).toEqual(["accepted"]);
    });

    test("draws rules with their EBNF, and links them", async () => {
      expect(await texts(page, "#rule-program text")).toEqual(["expr", "';'"]);
      await page.click("#rule-expr svg a:has-text('pair')");
      await page.waitForSelector("#rule-pair.target");
      expect(await squeezed(page, "#rule-pair .users")).toEqual([
        "Used by expr",
      ]);
    });

    test("lists FIRST and FOLLOW, and marks LL(1) clashes", async () => {
      expect(await squeezed(page, "#sets tbody tr")).toContain(
        "expr NUM ID $end ';' '-' ',' ')'",
      );
      expect(await squeezed(page, "#ll1 tr:has(.contested)")).toEqual([
        "expr expr '-' expr ✕ ✕",
        "ID pair('(', separated(expr, ',')) ')' ✕",
        "NUM ✕",
      ]);
    });

    test("searches states, and links them with conflicts and the drawing", async () => {
      const search = page.locator("#states input");
      await search.fill("expr '-' expr •");
      expect(await squeezed(page, "#states article dt")).toEqual([
        "shift",
        "reduce",
        "overruled",
        "from",
      ]);
      await page.click("#states article .badge");
      await page.waitForSelector("#conflict-1.target");
      expect(await page.locator(".automaton .state").count()).toBe(18);
      await page.click(".automaton a[href='#state-0']");
      await page.click("#state-0.target summary");
      await page.waitForSelector("#state-0 details :text('program')");
      expect(await search.inputValue()).toBe("");
    });
  });

  test("keeps grammar text as text, and holds none of the grammar's code", async () => {
    const tokens = [
      "</script>",
      "<!--",
      "<script>",
      "<img src=x>",
      "&amp;",
      "`",
      "${x}",
      "$&",
      "*/",
    ];
    const page = await open(
      "<b>.y",
      `%{ console.log("secret"); %}
       %skip / /
       %%
       __proto__ : constructor { console.log("secret"); } | __proto__ "</script>" __proto__ ;
       constructor : ${tokens
         .slice(1)
         .map((token) => `"${token}"`)
         .join(" | ")} | "\\u2028" ;`,
    );
    expect(await texts(page, "h1")).toEqual(["<b>.y"]);
    expect(await texts(page, "#rule-__proto__ text")).toContain('"</script>"');
    expect(await texts(page, "#rule-constructor text")).toEqual(
      expect.arrayContaining(tokens.slice(1).map((token) => `"${token}"`)),
    );
    expect(await type(page, "<!-- </script> <img src=x>")).toBe(
      "<!-- constructor __proto__ </script> <img src=x> constructor __proto__ __proto__",
    );
    expect(await type(page, "\u2028")).toContain("constructor");
    expect(await page.locator("script, img").count()).toBe(2);
    expect(await page.content()).not.toContain("secret");
  });

  test("takes the tokens of a Bison file by name", async () => {
    const page = await open(
      "c.y",
      `%union { int n; }
       %token <n> NUM
       %token ASSIGN ":="
       %%
       line : NUM ASSIGN NUM '\\n' { printf("%d", p->n); } ;`,
    );
    expect(await texts(page, ".names button")).toEqual(["NUM"]);
    expect(await type(page, "NUM := NUM\n")).toBe('NUM := NUM "\\n" line');
    expect(await type(page, "NUM ASSIGN NUM\n")).toContain("line");
  });

  test("serves a Jison grammar", async () => {
    const page = await open(
      "list.jison",
      `%lex\n%%\n[0-9]+ return 'NUM';\n"," return ',';\n/lex\n%ebnf\n%%\nlist : NUM (',' NUM)* { return 1; } ;`,
    );
    expect(await texts(page, "#rule-list text")).toEqual(["NUM", "','", "NUM"]);
    expect(await type(page, "NUM , NUM")).toBe("NUM , NUM list");
  });

  test("parses under LL(1) from each start symbol", async () => {
    const page = await open(
      "two.y",
      "%start a b\n%%\na : 'x'+ ;\nb : 'y' a ;",
      "-a",
      "ll1",
    );
    await page.waitForSelector("#result .accepted");
    expect(await page.locator("#states").count()).toBe(0);
    await page.selectOption("select", "b");
    expect(await type(page, "yxx")).toBe("y x x a b");
  });

  test("explains left recursion under LL(1), where no parser can be made", async () => {
    const page = await open("sum.y", AMBIGUOUS, "-a", "ll1");
    expect(await page.innerText("#conflicts")).toContain("left recursion");
    expect(await page.locator("textarea").count()).toBe(0);
  });

  describeNeeding("the corpus", corpus, "of PostgreSQL's grammar", () => {
    test("draws one page of its 6,451 states, and reaches any of them", async () => {
      const page = await open(
        "postgresql.y",
        readFileSync(`${corpus}/shapes/postgresql.y`),
        "--no-explain",
      );
      await page.waitForSelector("#result .accepted");
      expect(await page.locator("#states article").count()).toBe(30);
      await page.goto(`${page.url()}#state-6450`);
      await page.waitForSelector("#state-6450.target");
    });
  });
});
