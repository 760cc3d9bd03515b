import { markOf, type Mark } from '../dashboard/mark.js';
import type { Settings } from '../plan/reuse/instances.js';
import { stringOr } from '../util/json.js';
import { ProjectPlans } from '../workspace/project-plans.js';
import { Projects, type Project } from '../workspace/project.js';
import type { Tenant } from '../tenant/tenant.js';

export interface MarkedDashboard {
  id: string;
  name: string;
  mark: Mark;
}

/** What the dashboards of one deploy share. */
export class Run {
  readonly projects: Projects;
  private marked: Promise<MarkedDashboard[]> | undefined;
  private readonly plans = new Map<Project, ProjectPlans>();

  constructor(
    /** The ids that the run's own files make. */
    readonly ids: ReadonlySet<string | undefined>,
    readonly settings: Settings,
    owner?: string,
  ) {
    this.projects = new Projects(owner);
  }

  /** The catalog's dashboards that some project deployed. */
  markedDashboards(tenant: Tenant): Promise<MarkedDashboard[]> {
    this.marked ??= tenant.catalog().then((rows) =>
      rows.flatMap((row) => {
        const mark = markOf(row);
        return mark ? [{ id: String(row.id), name: stringOr(row.name) ?? '', mark }] : [];
      }),
    );
    return this.marked;
  }

  plansOf(project: Project): ProjectPlans {
    const plans = this.plans.get(project) ?? new ProjectPlans(project, this.settings);
    this.plans.set(project, plans);
    return plans;
  }
}
