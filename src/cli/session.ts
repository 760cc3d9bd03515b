import { Client } from '../coralogix/client.js';
import { dashboardsUrl, dashboardUrl } from '../coralogix/console.js';
import {
  resolveCredentials,
  selectedProfiles,
  type Credentials,
  type Selection,
} from '../coralogix/credentials.js';
import { cxFolder, ProfileStore, textIn } from '../coralogix/profiles.js';
import { tenantOf, type Tenant } from '../tenant/tenant.js';
import { CxError, UsageError } from '../source/findings/errors.js';
import { callWith } from './flags/argv.js';
import {
  COMMON_FORMATS,
  parseLabels,
  parseTimeout,
  type GlobalFlags,
} from './flags/global-flags.js';
import type { Format } from './output/formats/format.js';
import { DEFAULT_FORMAT, formatNamed } from './output/formats/index.js';
import { Printer } from './output/printer.js';
import { Progress } from './output/progress.js';
import { askYesOrNo, canAsk } from './flows/prompt.js';
import { Terminal } from './output/terminal.js';

const isOn = (variable: string): boolean => /^(1|true|yes|on)$/i.test(process.env[variable] ?? '');

/** One call's settings, from its flags, the environment and the profile files. */
export class Session {
  readonly terminal = new Terminal();
  readonly progress = new Progress(this.terminal);
  readonly store = new ProfileStore(cxFolder(process.env));
  readonly format: Format;
  readonly printer: Printer;
  private readonly selection: Selection;
  private readonly credentials = new Map<string, Credentials>();
  private readonly timeoutSeconds: number | undefined;

  constructor(readonly flags: GlobalFlags & { 'no-batch'?: boolean; quiet?: boolean }) {
    this.selection = {
      profiles: flags.profile ?? [],
      labels: parseLabels(flags.label),
      apiKey: flags['api-key'],
      region: flags.region,
    };
    this.timeoutSeconds = parseTimeout(flags['http-timeout'] ?? process.env.CX_HTTP_TIMEOUT);
    this.format = formatNamed(flags.output) ?? this.storedFormat() ?? DEFAULT_FORMAT;
    this.printer = new Printer(this.terminal, this.format, () => this.store.config());
  }

  /** Whether -o itself asks for JSON or TOON. A profile's default format must not change what `--out` means. */
  get asksForData(): boolean {
    return this.flags.output !== undefined && this.format.isData === true;
  }

  profiles(): string[] {
    const names = selectedProfiles(this.selection, this.store, process.env);
    if (names.length === 1) return names;
    if (this.selection.apiKey ?? this.selection.region) {
      const message = '--api-key and --region cannot be used with several profiles.';
      throw new UsageError(message, 'Leave them out, or choose one profile.');
    }
    // A mistyped name must stop the call before any other profile is written to.
    for (const name of names) this.store.read(name);
    return names;
  }

  tenant(profile: string): Tenant {
    const credentials = this.credentialsOf(profile);
    const options = {
      timeoutSeconds: this.timeoutSeconds,
      concurrency: this.flags.concurrency,
      batch: !this.flags['no-batch'],
      env: process.env,
      onWait: this.progress.onWait,
      onRequest: this.progress.onRequest,
    };
    return tenantOf(new Client(credentials, options), this.store.folder);
  }

  /** For work whose result is one file or page. */
  onlyTenant(): Tenant {
    const [profile, ...others] = this.profiles();
    if (profile !== undefined && others.length === 0) return this.tenant(profile);
    throw new UsageError('This command works on one profile.', 'Choose one with -p.');
  }

  requireWritable(verb: string): void {
    if (!this.flags['read-only'] && !isOn('CX_READ_ONLY') && this.store.config().read_only !== true)
      return;
    const help = 'Leave out --read-only, CX_READ_ONLY and read_only in config.toml.';
    throw new CxError(
      'invalid',
      'read-only',
      `"${verb}" writes, and this call is read-only.`,
      help,
    );
  }

  /** Returns only if the user agrees. */
  async confirm(question: string): Promise<void> {
    if (this.flags.yes && this.flags.quiet) return;
    if (this.flags.yes) return this.terminal.note(`[auto-approved via --yes] ${question}`);
    if (!canAsk()) {
      const message = `${question} There is no terminal to ask on, so nothing was written.`;
      throw new CxError(
        'invalid',
        'confirmation-required',
        message,
        `Add --yes: ${callWith('--yes')}`,
      );
    }
    this.terminal.clearStatus();
    if (!(await askYesOrNo(question)))
      throw new CxError('invalid', 'declined', 'Nothing was written.');
  }

  get showsLinks(): boolean {
    if (this.flags['no-console-link'] || isOn('CX_NO_CONSOLE_LINK')) return false;
    return this.store.config().no_console_link !== true;
  }

  /** Without an id, the link leads to the team's dashboards. */
  async noteLink({ client }: Tenant, id?: string): Promise<void> {
    if (!this.showsLinks) return;
    const url = await (id === undefined ? dashboardsUrl(client) : dashboardUrl(client, id));
    if (url) this.terminal.note(`View in Coralogix: ${url}`);
  }

  /** Once for each profile, since reading the keyring may prompt. */
  private credentialsOf(profile: string): Credentials {
    const credentials =
      this.credentials.get(profile) ??
      resolveCredentials(profile, this.selection, this.store, {
        env: process.env,
        isAttended: canAsk(),
        onRenew: (name, program) =>
          this.terminal.note(`Renewing the OAuth token of the profile '${name}' with ${program}.`),
      });
    this.credentials.set(profile, credentials);
    return credentials;
  }

  private storedFormat(): Format | undefined {
    try {
      const [first = ''] = selectedProfiles(this.selection, this.store, process.env);
      const tables = [
        this.store.has(first) ? this.store.read(first) : undefined,
        this.store.config(),
      ];
      const names = tables.map((table) => textIn(table, 'default_output_format') ?? '');
      return formatNamed(names.find((name) => COMMON_FORMATS.includes(name)));
    } catch (error) {
      // A broken profile is reported by the commands that need one.
      if (error instanceof CxError) return undefined;
      throw error;
    }
  }
}
