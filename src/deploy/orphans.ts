import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import { settingsDigest } from '../dashboard/mark.js';
import { readDashboards } from '../workspace/load.js';
import { isRegularFile } from '../source/files/files.js';
import { isInside, realPath } from '../source/files/paths.js';
import type { Project } from '../workspace/project.js';
import { mayDelete, sourcesOf } from './ownership.js';
import type { MarkedDashboard, Run } from './run.js';
import type { Step } from './step.js';

export interface PruneScope {
  /** The files and folders that the run was given. */
  paths: string[];
  /** Its `--set` values. */
  settings: Record<string, string>;
}

/** What the files say about a dashboard that came from the run's paths, and that the run did not make. */
export type Verdict = { file: string } & (
  | { kind: 'orphan'; former?: LoadedDashboard }
  | { kind: 'kept'; reason: string }
  | { kind: 'unreadable'; cause: string }
);

/** Finds the dashboards whose plan is gone. */
export class Orphans {
  private readonly projects: Project[];
  private readonly producedIds: Set<string | undefined>;
  /** For each file of the run, whether all of its dashboards can be deployed. */
  private readonly isSound = new Map<string, boolean>();

  constructor(
    private readonly run: Run,
    private readonly scope: PruneScope,
    steps: Step[],
  ) {
    const paths = [...scope.paths, ...steps.map(({ file }) => file)];
    this.projects = [...new Set(paths.map((path) => run.projects.of(path)))];
    this.producedIds = new Set(steps.map(({ id }) => id));
    for (const { file, error } of steps) {
      const path = realPath(file);
      this.isSound.set(path, !error && this.isSound.get(path) !== false);
    }
  }

  /** Undefined for a dashboard that is none of this run's business. */
  judge(dashboard: MarkedDashboard): Verdict | undefined {
    const { id, mark } = dashboard;
    if (this.producedIds.has(id) || this.run.ids.has(mark.plan ?? id)) return undefined;
    if (mark.set !== settingsDigest(this.scope.settings)) return undefined;
    const verdicts = this.projects
      .filter((project) => mayDelete(mark, project))
      .flatMap((project) => this.judgeIn(project, dashboard));
    return verdicts.find(({ kind }) => kind !== 'kept') ?? verdicts[0];
  }

  private judgeIn(project: Project, { id, name, mark }: MarkedDashboard): Verdict[] {
    const plans = this.run.plansOf(project);
    const planId = mark.plan ?? id;
    const sources = sourcesOf(mark, project, plans);
    const inScope = sources.paths.filter((path) =>
      this.scope.paths.some((given) => isInside(path, given)),
    );
    // Its plan is where the mark says, and was not part of this run.
    if (
      inScope.length === 0 ||
      sources.paths.some((path) => plans.producerAt(path, planId)?.loaded)
    ) {
      return [];
    }

    return inScope.flatMap((path): Verdict[] => {
      const file = relative('', path);
      const kept = (reason: string): Verdict[] => [{ file, kind: 'kept', reason }];
      if (plans.isOutsideSparseCheckout(path)) {
        return kept(`${file} is tracked, but outside this sparse checkout.`);
      }
      const isSound = this.isSound.get(realPath(path));
      // A file in conflict has not replaced what it made.
      if (isSound === false) return [];
      if (isSound === undefined && existsSync(path)) return judgeSkippedFile(file);

      const producer = plans.producerOf(planId, { name, source: mark.source });
      const elsewhere = producer && relative('', producer.path);
      if (producer?.loaded) {
        return kept(`${elsewhere} still makes it. Deploy that file to bring its mark up to date.`);
      }
      if (producer) {
        return kept(`${elsewhere} may be its plan, and cannot be built. Fix or remove that file.`);
      }

      const former = sources.isCertain && mark.bare ? undefined : plans.formerly(path, planId);
      if (sources.isCertain || former) return [{ file, kind: 'orphan', former }];
      return kept(
        `Its mark does not say which project deployed it, and no git history here shows that ${file} made it. ` +
          `If it is yours, fetch the whole history, or run: cx dashboards delete ${id}`,
      );
    });
  }
}

/** A live dashboard's file that was emptied or cut short looks like another tool's, and would go unnoticed. */
function judgeSkippedFile(file: string): Verdict[] {
  const [reading] = isRegularFile(file) ? readDashboards([file]) : [];
  const cause = reading?.findings?.[0]?.message;
  return cause === undefined ? [] : [{ file, kind: 'unreadable', cause }];
}
