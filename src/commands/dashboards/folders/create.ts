import { Flags } from '@oclif/core';
import { CxCommand } from '../../../cli/command.js';
import type { Output } from '../../../cli/output/output.js';
import { objectsOf, onProfiles } from '../../../cli/flows/profiles.js';
import { createFolder } from '../../../coralogix/folders.js';

export default class FoldersCreate extends CxCommand {
  static override summary = 'Create a folder.';
  static override flags = {
    name: Flags.string({ required: true, summary: "The folder's name." }),
    'parent-id': Flags.string({ helpValue: 'ID', summary: 'Create it inside this folder.' }),
  };

  async execute(): Promise<Output> {
    const { session, flags } = await this.start(FoldersCreate);
    session.requireWritable('create');
    const answers = await onProfiles(session, async ({ client }) => {
      const folderId = await createFolder(client, flags.name, flags['parent-id']);
      session.terminal.note(
        `Created folder '${flags.name}' (ID: ${folderId}) in profile '${client.credentials.profile}'.`,
      );
      return { folderId };
    });
    return { data: objectsOf(answers) };
  }
}
