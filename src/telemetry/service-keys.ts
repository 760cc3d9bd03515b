import { equalityMatchers, matcherText } from '../promql/strings.js';
import type { Scope } from './snapshot.js';

// Where a service's name is written. Of two that cover as much, the earlier wins.

export const SERVICE_LABELS = [
  'service',
  'service_name',
  'job',
  'app',
  'application',
  'app_kubernetes_io_name',
  'cx_application_name',
  'cx_subsystem_name',
  'application_name',
  'subsystem_name',
];

export const WORKLOAD_LABELS = [
  'deployment',
  'statefulset',
  'daemonset',
  'horizontalpodautoscaler',
  'k8s_deployment_name',
  'k8s_statefulset_name',
  'k8s_daemonset_name',
  'k8s_hpa_name',
];
export const POD_LABELS = ['pod', 'k8s_pod_name', 'pod_name'];
export const CONTAINER_LABELS = ['container', 'k8s_container_name', 'container_name'];
export const NAMESPACE_LABELS = ['namespace', 'k8s_namespace_name'];
export const CONSUMER_GROUP_LABELS = ['consumergroup', 'consumer_group', 'group'];

export const SERVICE_FIELDS: Record<'logs' | 'spans', string[]> = {
  logs: [
    '$l.applicationname',
    '$l.subsystemname',
    '$d.service',
    '$d.service_name',
    "$d.resource.attributes['service.name']",
  ],
  spans: ['$l.serviceName', '$l.applicationName', '$l.subsystemName'],
};

/** How the names of a service's own metrics begin. */
export const metricPrefix = (service: string): string => `${service.replace(/\W/g, '_')}_`;

/** Regexes for the labels that tell a service's replicas apart, the best first. */
export const REPLICA_LABELS = ['(k8s_)?pod(_name)?', '(service_)?instance(_id)?', 'host(_name)?'];

export const isReplicaLabel = (label: string): boolean =>
  new RegExp(`^(${REPLICA_LABELS.join('|')})$`).test(label);

/** The matchers that pick the service's series of a metric. */
export const serviceMatchers = ({ match, matchRegex = {} }: Scope): string[] => [
  ...equalityMatchers(match),
  ...Object.entries(matchRegex).map(([label, regex]) => matcherText(label, '=~', regex)),
];
