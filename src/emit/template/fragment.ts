import type { EmittedModule, Origin } from "../module.js";

/** Generated code, in which some parts know where in the grammar they come from. */
export type Fragment = string | Traced | readonly Fragment[];

interface Traced {
  readonly text: string;
  readonly origin: Omit<Origin, "start" | "end">;
}

/** A template literal whose parts keep their origins. */
export function code(
  texts: TemplateStringsArray,
  ...parts: (Fragment | number)[]
): Fragment {
  return texts.flatMap((text, index) => {
    const part = parts[index] ?? "";
    return [text, typeof part === "number" ? String(part) : part];
  });
}

export function joined(parts: readonly Fragment[], between: string): Fragment {
  return parts.map((part, index) => (index > 0 ? [between, part] : part));
}

export function toModule(fragment: Fragment): EmittedModule {
  const origins: Origin[] = [];
  let text = "";
  const append = (part: Fragment): void => {
    if (typeof part === "string") text += part;
    else if ("origin" in part) {
      const start = text.length;
      text += part.text;
      origins.push({ ...part.origin, start, end: text.length });
    } else for (const inner of part) append(inner);
  };
  append(fragment);
  return { code: text, origins };
}

/** A string literal that is safe in any script, one inside an HTML page included. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029\ufeff]|<(?=\/script|!--)/gi,
    (character) =>
      `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Text made safe for a line comment or a block comment. */
export function commentText(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/\*\/|<\/(?=script)|<!(?=--)/gi, (mark) => [...mark].join("\\"))
    .replace(/[\p{Cc}\p{Cs}]/gu, (character) => quote(character).slice(1, -1));
}
