import { describeRule } from '../../../support/rules.js';

const folderId = { value: '0b2f6c1e-52c4-4d0a-9d55-7a4f1f0c9e11' };

describeRule('layout/folder', {
  fires: [{ json: { folderId, folderPath: { segments: ['Shop'] } }, underlines: '"folderPath"' }],
  silent: [
    { json: { folderId } },
    { json: { folderPath: { segments: ['Shop'] } } },
    { plan: { folder: 'Shop/Checkout' } },
  ],
});
