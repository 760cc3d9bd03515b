import { readFileSync } from 'node:fs';
import { labelsText, NAME } from '../promql/engine/labels.js';
import { parseFloatText, toMilliseconds } from '../promql/engine/numbers.js';
import type { Labels, StoredSeries } from '../promql/engine/series.js';
import { garbledError } from '../source/documents/document.js';
import { CxError } from '../source/findings/errors.js';
import { readTextFile } from '../source/files/files.js';

interface GrowingSeries {
  labels: Labels;
  times: number[];
  values: number[];
}

const SERIES = /^([a-zA-Z_:][\w:]*)(?:\{((?:[^"}]|"(?:[^"\\]|\\.)*")*)\})?(?=\s|$)/;
const LABEL = /\s*([a-zA-Z_]\w*)="((?:[^"\\]|\\.)*)"\s*(?:,\s*|$)/gy;
/** In the year 5138 as seconds, and in 1973 as milliseconds. */
const MAX_TIMESTAMP = 1e11;
const HELP =
  'Write each sample like http_requests_total{route="/pay"} 42 1700000000, with the time in Unix seconds.';

class LineFault extends Error {}

/** Reads OpenMetrics text in which every sample has a timestamp. Metadata and exemplars are passed over. */
export function readOpenMetrics(path: string): StoredSeries[] {
  const collector = new SeriesCollector();
  let hasEnded = false;
  // Samples are data, which may well be past the limit for a file that people write.
  const file = readTextFile(path, readFileSync);
  if (file.garbledAt !== undefined) throw garbledError(file);
  for (const [index, written] of file.text.split('\n').entries()) {
    const line = written.trim();
    try {
      if (hasEnded && line !== '') throw new LineFault('Nothing may follow # EOF.');
      if (line === '# EOF') hasEnded = true;
      else if (line !== '' && !line.startsWith('#')) collector.add(line);
    } catch (fault) {
      if (!(fault instanceof LineFault)) throw fault;
      throw new CxError('invalid', 'invalid-input', `${path}:${index + 1}: ${fault.message}`, HELP);
    }
  }
  return collector.series();
}

class SeriesCollector {
  private readonly byLabels = new Map<string, GrowingSeries>();
  /** Saves reading the labels again on every line. */
  private readonly bySpelling = new Map<string, GrowingSeries>();

  add(line: string): void {
    const [spelling, name = '', labelList = ''] = SERIES.exec(line) ?? [];
    if (!spelling) throw new LineFault('This is not a metric name with labels in braces.');
    const series =
      this.bySpelling.get(spelling) ?? this.register(spelling, readLabels(name, labelList));
    const { value, time } = readSample(line.slice(spelling.length));
    if (time <= (series.times.at(-1) ?? -Infinity)) {
      throw new LineFault('This sample is not later than the one before it in its series.');
    }
    series.times.push(time);
    series.values.push(value);
  }

  series(): StoredSeries[] {
    return [...this.byLabels.values()].map(({ labels, times, values }) => {
      const samples = { times: Float64Array.from(times), values: Float64Array.from(values) };
      return { labels, samples: () => samples };
    });
  }

  private register(spelling: string, labels: Labels): GrowingSeries {
    const key = labelsText(labels);
    const series = this.byLabels.get(key) ?? { labels, times: [], values: [] };
    this.byLabels.set(key, series);
    this.bySpelling.set(spelling, series);
    return series;
  }
}

function readLabels(metric: string, list: string): Labels {
  const labels = new Map([[NAME, metric]]);
  let read = 0;
  for (const [pair, name = '', value = ''] of list.matchAll(LABEL)) {
    if (labels.has(name)) throw new LineFault(`The label ${name} is given twice.`);
    labels.set(
      name,
      value.replace(/\\([n"\\])/g, (_, code: string) => (code === 'n' ? '\n' : code)),
    );
    read += pair.length;
  }
  if (list.slice(read).trim() !== '') {
    throw new LineFault('A label is not written as name="value".');
  }
  return Object.fromEntries([...labels].filter(([, value]) => value !== ''));
}

function readSample(text: string): { value: number; time: number } {
  const [valueText = '', timeText = '#', next = '#'] = text.trim().split(/\s+/, 3);
  const value = parseFloatText(valueText);
  if (value === undefined) throw new LineFault('The value is missing or is not a number.');
  if (timeText === '#') throw new LineFault('The sample has no timestamp.');
  const seconds = parseFloatText(timeText) ?? NaN;
  if (!(Math.abs(seconds) < MAX_TIMESTAMP)) {
    throw new LineFault('The timestamp is not a time in Unix seconds.');
  }
  if (next !== '#') throw new LineFault('Only an exemplar may follow the timestamp.');
  return { value, time: toMilliseconds(seconds) };
}
