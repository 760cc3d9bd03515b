export { checkDashboard } from './check/check.js';
export { Client, type ClientOptions } from './coralogix/client.js';
export type { Credentials } from './coralogix/credentials.js';
export { baseUrlOf } from './coralogix/regions.js';
export type { LoadedDashboard } from './dashboard/loaded.js';
export type { Dashboard } from './dashboard/model.js';
export { deployDashboards, type DeployOptions } from './deploy/deploy-dashboards.js';
export { diffDashboards, type DiffOptions } from './deploy/diff-dashboards.js';
export type { Result as DeployResult, Step as DeployStep } from './deploy/step.js';
export { discoverService, type DiscoverOptions } from './discover/discover.js';
export { outline } from './plan/outline.js';
export {
  previewDashboard,
  type Preview,
  type PreviewOptions,
} from './preview/preview-dashboard.js';
export { pullDashboard, type PullDashboardOptions } from './pull/pull-dashboard.js';
export { startSandbox, type SandboxOptions } from './sandbox/sandbox.js';
export { scaffoldPlan, type ScaffoldOptions } from './scaffold/scaffold.js';
export { CxError, FindingsError } from './source/findings/errors.js';
export type { Finding } from './source/findings/finding.js';
export type { Snapshot } from './telemetry/snapshot.js';
export type { QueryReport, Verification } from './verify/report.js';
export { verifyDashboard, type VerifyOptions } from './verify/verify.js';
export { loadInputs as loadDashboards } from './workspace/inputs.js';
