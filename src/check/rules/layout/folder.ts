import type { Rule } from '../../rule.js';

export const folder: Rule = {
  id: 'layout/folder',
  level: 'error',
  why: 'A dashboard names its folder by id or by path, and Coralogix refuses both at once.',
  example: {
    in: 'json',
    wrong:
      '{ "folderPath": { "segments": ["Shop"] }, "folderId": { "value": "0b2f6c1e-52c4-4d0a-9d55-7a4f1f0c9e11" } }',
    right: '{ "folderPath": { "segments": ["Shop"] } }',
  },
  *check({ dashboard }) {
    if (!dashboard.folderId?.value || !dashboard.folderPath?.segments?.length) return;
    const message = '"folderPath" cannot stand beside "folderId".';
    yield { pointer: '/folderPath', message, help: 'Keep one of the two.' };
  },
};
