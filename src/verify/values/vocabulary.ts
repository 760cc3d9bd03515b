/** Each line is one thing under the names that it goes by. */
const SYNONYMS = [
  'prod production prd',
  'dev development develop',
  'stage staging stg',
  'test testing',
  'warn warning',
  'err error',
  'crit critical',
  'info information informational',
  'dbg debug',
  'fail failed failure',
  'success succeeded successful',
  'canceled cancelled',
  'complete completed',
  'sys system',
  'svc service',
  'db database',
  'auth authentication',
  'config configuration',
].map((line) => line.split(' '));

/** Words that mean different things, however alike they look. */
const DISTINCT = [
  'get head post put patch delete options connect trace watch list create update apply',
  'http https grpc grpcs ws wss amqp amqps redis rediss ldap ldaps ftp ftps smtp smtps tcp udp',
  'idle user nice iowait irq softirq steal guest',
  'pending running unknown waiting terminated terminating evicted ready stale stable',
  'east west north south central',
  'read write sent spent fatal notice verbose true false cart chart card part port',
].flatMap((line) => line.split(' '));

const KNOWN = new Set([...DISTINCT, ...SYNONYMS.flat()]);

export const isKnownWord = (word: string): boolean => KNOWN.has(word);

export const areSynonyms = (a: string, b: string): boolean =>
  SYNONYMS.some((names) => names.includes(a) && names.includes(b));
