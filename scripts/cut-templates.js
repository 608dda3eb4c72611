export async function cutTemplates() {}
