import { Flags } from '@oclif/core';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { tableText } from '../../cli/output/table.js';
import { listManual } from '../../dataprime/manual.js';

const TYPES = { all: undefined, commands: 'command', functions: 'function' } as const;

export default class DataprimeList extends CxCommand {
  static override summary = "List DataPrime's commands and functions.";
  static override flags = {
    filter: Flags.option({
      options: ['all', 'commands', 'functions'] as const,
      summary: 'Which to list.',
    })({
      default: 'all',
    }),
    name: Flags.string({ helpValue: 'TEXT', summary: 'Only names that hold this text.' }),
  };

  async execute(): Promise<Output> {
    const { flags } = await this.start(DataprimeList);
    const entries = listManual(TYPES[flags.filter], flags.name);
    const columns = { Name: 'name', Kind: 'category', Description: 'description' };
    return { data: entries, text: (paint) => tableText(entries, columns, paint) };
  }
}
