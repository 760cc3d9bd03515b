import type { Folder } from '../../coralogix/folders.js';
import type { Series } from '../../coralogix/metrics.js';
import type { ManualEntry } from '../../dataprime/manual.js';
import type { BackupRow } from '../../tenant/history.js';
import type { PullResult } from '../../pull/pull-into.js';
import type { Result } from '../../deploy/step.js';
import type { RecipeSummary } from '../../scaffold/recipes/summary.js';
import type { ErrorReport } from '../../source/findings/errors.js';
import type { Finding } from '../../source/findings/finding.js';
import type { Snapshot } from '../../telemetry/snapshot.js';
import type { QueryReport, Status, Summary } from '../../verify/report.js';
import type { ImportReport } from './import-text.js';
import type { TestReport } from './test-output.js';

/**
 * What each command prints under `-o json`, by its name. With several profiles, each row also has `profile`, and an
 * object becomes a list of them with `_profile`.
 */
export interface Outputs {
  'archive logs get': { target?: unknown; [more: string]: unknown };
  completion: NotJson;
  'dashboards backups': BackupRow[];
  'dashboards build': Dashboard | Dashboard[];
  'dashboards catalog': CatalogRow[];
  'dashboards check': Finding[];
  'dashboards create': { dashboardId: string };
  'dashboards delete': Nothing;
  'dashboards deploy': Result[];
  'dashboards diff': Result[];
  'dashboards folders create': { folderId: string };
  'dashboards folders delete': Nothing;
  'dashboards folders list': (Omit<Folder, 'parentId'> & { parent_id: string | null })[];
  'dashboards get': { dashboard: Dashboard; [envelope: string]: unknown };
  'dashboards outline': { file: string; markdown: string }[];
  'dashboards preview':
    | Listening
    | {
        file: string;
        undrawn: { widget: string; status: Status | 'substituted'; reason: string }[];
      };
  'dashboards import': ImportReport[];
  'dashboards pull': Dashboard | (Omit<PullResult, 'error'> & { error?: ErrorReport })[];
  'dashboards query-search': QueryMatch[];
  'dashboards replace': Record<string, never>;
  'dashboards restore': Result[];
  /** With a name, the one recipe. */
  'dashboards recipes': RecipeSummary[] | RecipeSummary;
  'dashboards scaffold': {
    file: string;
    id: string;
    name: string;
    folder: string | null;
    assumptions: string[];
    /** The plan's text, under `--out -`. */
    plan?: string;
  };
  'dashboards search': DashboardMatch[];
  'dashboards test': TestReport;
  'dashboards verify': {
    summary: Summary;
    queries: QueryReport[];
    findings: Finding[];
    outages?: string[];
  };
  'dataprime check': Finding[];
  'dataprime list': ManualPage[];
  'dataprime query': Rows;
  'dataprime show': ManualPage;
  discover: Snapshot;
  logs: Rows;
  'metrics get-labels': { label: string }[];
  'metrics query': Series[];
  'metrics query-range': Series[];
  'metrics search': string[] | MetricMatch[];
  'profiles add': { name: string; region: string; default: boolean };
  'profiles delete': Nothing;
  'profiles list': {
    name: string;
    region: string | null;
    auth: string;
    labels: string[];
    default: boolean;
  }[];
  'profiles set-default': Nothing;
  sandbox: Listening;
  schema: Record<string, unknown>;
  'search-fields': (FieldMatch | ValueMatch)[];
  spans: Rows;
}

/** What any command prints when it fails as a whole. */
export interface Failure {
  error: ErrorReport & { findings?: Finding[] };
}

/** Nothing is printed; the exit code tells. */
export type Nothing = null;

/** The output is for a shell, and is the same in every format. */
export type NotJson = string;

/** One line, once the server listens. */
export interface Listening {
  url: string;
}

/** As schemas/dashboard.schema.json defines it. */
export type Dashboard = Record<string, unknown>;

export type ManualPage = Omit<ManualEntry, 'aliases'>;

/**
 * `{metadata, labels, userData}` for each log or span; the document alone if the query aggregates or reads `--input`.
 * `--extended-information` puts them under `results`.
 */
export type Rows = unknown[] | { results: unknown[]; [information: string]: unknown };

/** Coralogix decides the values of these. One that it leaves out is null. */
type Passed<Key extends string> = Record<Key, unknown>;

export type CatalogRow = Passed<
  | 'id'
  | 'name'
  | 'description'
  | 'slug_name'
  | 'create_time'
  | 'update_time'
  | 'is_default'
  | 'is_pinned'
  | 'is_locked'
  | 'folder'
>;
export type DashboardMatch = Passed<
  | 'dashboard_id'
  | 'dashboard_name'
  | 'dashboard_folder'
  | 'description'
  | 'semantic_description'
  | 'widget_count'
  | 'similarity'
>;
export type QueryMatch = Passed<'query_text' | 'dashboard_name' | 'widget_title'> &
  Partial<
    Passed<
      | 'similarity'
      | 'dashboard_folder'
      | 'widget_type'
      | 'query_context'
      | 'extracted_fields'
      | 'matched_fields'
    >
  >;
export type MetricMatch = Passed<
  'metric_name' | 'description' | 'metric_type' | 'metric_suffixes' | 'similarity_score'
>;
export type FieldMatch = Passed<
  'dataprime_path' | 'top_level_key' | 'path' | 'description' | 'similarity'
>;
export type ValueMatch = Passed<'key_matched' | 'value' | 'similarity_score'>;
