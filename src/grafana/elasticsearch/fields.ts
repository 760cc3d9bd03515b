import { shortKeypathText } from '../../dataprime/keypath.js';

const METADATA = /^coralogix\.metadata\.(\w+)$/;

/** A field of an Elasticsearch index, as a keypath. */
export function fieldOf(written: string): string {
  const path = written.replace(/\.(keyword|numeric)$/, '');
  const label = METADATA.exec(path)?.[1]?.toLowerCase();
  if (label) return label === 'severity' ? '$m.severity' : `$l.${label}`;
  return shortKeypathText({ root: '$d', keys: path.split('.') });
}
