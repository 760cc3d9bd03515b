import type { Markdown } from '../../dashboard/model.js';
import { mergePatch, traced } from '../draft.js';
import { templateOf } from '../templates.js';
import type { WidgetCompiler } from './compiler.js';

export const markdown: WidgetCompiler<Markdown> = {
  keys: ['text'],
  namesSeries: false,
  compile({ widget: { node, pointer } }) {
    if (node.text === undefined) return undefined;
    return mergePatch<Markdown>(templateOf('markdown'), {
      markdownText: traced(`${pointer}/text`, node.text),
    });
  },
};
