import { stringifyExactJson } from '../../../util/exact-json.js';
import { harmlessJson, jsonText } from '../encode.js';
import { displayText } from '../terminal.js';
import type { Format } from './format.js';

export const text: Format = {
  foldsFindings: true,
  render(output, { paint }) {
    if (output.textIsJson) return jsonText(output.data);
    return displayText(output.text?.(paint) ?? '');
  },
  stream: {
    item: (document) => `${harmlessJson(stringifyExactJson(document))}\n`,
    end: () => '',
  },
};

export const markdown: Format = {
  needs: 'markdown',
  render: (output) => displayText(output.markdown?.() ?? ''),
};
