export function block(code: string, language = "typescript"): string {
  const fence = code.includes("```") ? "~~~" : "```";
  return `${fence}${language}\n${code}\n${fence}`;
}

export function inline(code: string): string {
  return code.includes("`") ? `\`\` ${code} \`\`` : `\`${code}\``;
}
