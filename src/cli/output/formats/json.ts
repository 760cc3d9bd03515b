import { jsonText } from '../encode.js';
import type { Format } from './format.js';

export const json: Format = {
  isData: true,
  prefersDashboardJson: true,
  render: ({ data, isOneLine }) => (isOneLine ? `${JSON.stringify(data)}\n` : jsonText(data)),
  stream: {
    item(document, index) {
      const indented = jsonText(document).trimEnd().replace(/^/gm, '  ');
      return `${index === 0 ? '[' : ','}\n${indented}`;
    },
    end: (count) => (count === 0 ? '[]\n' : '\n]\n'),
  },
};
