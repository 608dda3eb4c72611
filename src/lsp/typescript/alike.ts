/**
 * Lowering a large grammar is the slowest part of a completion, and typing in an action does not change
 * the types of its `$n`. So those types are taken from an earlier model, as long as only the code of
 * actions has changed.
 */
import { isDeepStrictEqual } from "node:util";
import { findReferences } from "../../syntax/references.js";
import type { CodeSite } from "../../syntax/visit.js";
import type { Model } from "../model/model.js";
import { labelledWithin } from "../model/scope.js";

let latest: { model: Model; key: string } | undefined;

/** A model whose `sites()` match those of `model` one for one, and have the same types. */
export function modelAlike(model: Model, offset: number): Model {
  const key = keyOf(model);
  const index = model.sites().indexOf(model.siteAt(offset)!);
  const twin = latest?.key === key && latest.model.sites()[index];
  const isAlike =
    twin &&
    // An action in a group was not lowered if another group was spelled the same.
    (twin.role !== "action" || latest!.model.actionAt(twin.code.span)) &&
    isDeepStrictEqual(latest!.model.snapshot.inferred, model.snapshot.inferred);
  if (!isAlike) latest = { model, key };
  return latest!.model;
}

/** The files' texts without the code of their actions. */
function keyOf(model: Model): string {
  const imported = model.tree().imports?.map(({ file }) => file) ?? [];
  const parts = [model.sources, ...imported].map(({ fileName, text }) => {
    const actions = model
      .sites()
      .filter(
        ({ role, code }) =>
          role === "action" && code.span.file.fileName === fileName,
      )
      .sort((a, b) => a.code.span.start - b.code.span.start);
    let end = 0;
    const gaps = actions.map((site) => {
      const gap = text.slice(end, site.code.span.start);
      end = site.code.span.end;
      return [gap, labelsRead(site)];
    });
    return [fileName, gaps, text.slice(end)];
  });
  return JSON.stringify(parts);
}

/** A label within a group gets its type only once the action reads it. */
function labelsRead(site: CodeSite): (string | undefined)[] {
  const labels = labelledWithin(site).map(({ alias }) => alias?.name);
  if (labels.length === 0) return [];
  const references = findReferences(site.code);
  return labels.filter((label) =>
    references.some(({ kind, target }) => kind === "value" && target === label),
  );
}
