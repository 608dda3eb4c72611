/** TypeScript's language service for a grammar's sketch, within the project that the grammar lies in. */
import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { ts } from "ts-morph";
import { hostOf } from "../../emit/output/program.js";
import { projectOfModule, type TsProject } from "../../emit/output/tsconfig.js";

/** Listing a project's files is slow, so the list is trusted for this long. */
const FRESH_MS = 5000;

export class Service {
  readonly language: ts.LanguageService;
  project: TsProject;
  private readAt = Date.now();
  private code = "";
  private version = 0;

  constructor(project: TsProject) {
    this.project = project;
    const { compiler } = project;
    const host = hostOf(project);
    const isSketch = (name: string): boolean =>
      resolve(name) === this.project.file;
    this.language = compiler.createLanguageService({
      ...compiler.sys,
      useCaseSensitiveFileNames: host.useCaseSensitiveFileNames,
      getCurrentDirectory: host.getCurrentDirectory,
      getDefaultLibFileName: host.getDefaultLibFileName,
      readFile: host.readFile,
      fileExists: (name) => isSketch(name) || host.fileExists(name),
      getCompilationSettings: () => this.project.options,
      getProjectReferences: () => this.project.projectReferences,
      getScriptFileNames: () => [...this.project.fileNames, this.project.file],
      getScriptVersion: (name) =>
        String(
          isSketch(name)
            ? this.version
            : statSync(name, { throwIfNoEntry: false })?.mtimeMs,
        ),
      getScriptSnapshot: (name) => {
        const text = isSketch(name) ? this.code : host.readFile(name);
        return text === undefined
          ? undefined
          : compiler.ScriptSnapshot.fromString(text);
      },
    });
  }

  /**
   * Looks the grammar's project up again, and switches to it if it has the same compiler and
   * tsconfig.json. Returns whether it did.
   */
  private adopts(grammarPath: string): boolean {
    const project = projectOfModule(grammarPath);
    const { compiler, configPath } = this.project;
    if (project.compiler !== compiler || project.configPath !== configPath)
      return false;
    this.project = project;
    this.readAt = Date.now();
    return true;
  }

  private static current?: { service: Service; grammarPath: string };

  /** There is one service at a time, which the grammars of one project share. */
  static for(grammarPath: string, code: string): Service {
    const known = Service.current;
    let service = known?.service;
    const isFresh =
      known?.grammarPath === grammarPath &&
      Date.now() - known.service.readAt < FRESH_MS;
    if (!service || !(isFresh || service.adopts(grammarPath))) {
      const project = projectOfModule(grammarPath);
      service?.language.dispose();
      service = new Service(project);
    }
    Service.current = { service, grammarPath };
    if (code !== service.code) service.version++;
    service.code = code;
    return service;
  }
}
