import type { Table } from '../../../coralogix/profiles.js';
import type { Output } from '../output.js';
import type { Paint } from '../terminal.js';

export interface RenderContext {
  paint: Paint;
  /** Reads the user's config.toml. */
  config: () => Table;
}

/** One value of `-o`. */
export interface Format {
  /** The exact text for stdout. */
  render(output: Output, context: RenderContext): string;
  /** Writes documents as they come. Without this, they are collected and rendered at the end. */
  stream?: {
    item(document: unknown, index: number): string;
    end(count: number): string;
  };
  /** It encodes `data`, and errors too. Nothing else may then go to stdout. */
  isData?: boolean;
  /** Only the commands that have this rendering offer the format. */
  needs?: 'markdown' | 'ciReport';
  /** It shows only the first few of the findings that are alike. */
  foldsFindings?: boolean;
  /** Under it, a dashboard on stdout is Coralogix's JSON and not a plan. */
  prefersDashboardJson?: boolean;
}
