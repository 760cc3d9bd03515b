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
