import type { Step } from '../../deploy/step.js';
import { outlineBody } from '../../plan/outline.js';
import { isError } from '../../source/findings/finding.js';
import { folderName } from '../../tenant/folder-tree.js';
import { markdownCode as code, markdownText as text } from '../../util/markdown.js';
import { skippedSteps, withoutNotes } from './quiet.js';
import { reasonOf, verbOf, verificationOf } from './step-text.js';

export interface DeployedStep {
  step: Step;
  profile: string;
  url?: string;
}

/** The closing report of a deploy, for a person or a pull request. */
export function deployMarkdown(
  steps: DeployedStep[],
  failedProfiles: string[],
  withOutlines: boolean,
): string {
  const failures = failedProfiles.map(
    (profile) => `**The deploy to the profile ${code(profile)} failed.** The log says why.`,
  );
  return [...failures, ...steps.map((each) => report(each, withOutlines))].join('\n\n');
}

function report(deployed: DeployedStep, withOutline: boolean): string {
  const { name, file, loaded, error } = deployed.step;
  const problems = problemsOf(deployed.step).map((problem) => `- ${problem}`);
  return [
    `# ${text(name ?? file)}`,
    factsOf(deployed).join('\n'),
    problems.length > 0 && `## Problems\n\n${problems.join('\n')}`,
    withOutline && loaded && !error && outlineBody(loaded, false),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function factsOf({ step, profile, url }: DeployedStep): string[] {
  const { id, file, destination, loaded, notes = [] } = step;
  const facts = {
    Result: verbOf(step),
    Reason: text(reasonOf(step, 'below')),
    Verified: verificationOf(step) ?? (loaded && 'no queries were run'),
    Id: id && code(id),
    Folder: destination && text(folderName(destination)),
    Profile: text(profile),
    File: file && code(file),
    Link: url && `<${url.replace(/[<>\s]/g, encodeURIComponent)}>`,
    Note: text(notes.join(' ')),
  };
  return Object.entries(facts).flatMap(([label, value]) => (value ? `- ${label}: ${value}` : []));
}

function problemsOf({ findings, queries }: Step): string[] {
  const found = withoutNotes(findings).map((finding) => {
    const { file, line, message, help = '' } = finding;
    const level = isError(finding) ? 'Error' : 'Warning';
    const place = code(`${file}:${line}`);
    const sentence = /[.?!]$/.test(message) ? message : `${message}.`;
    return `${level} at ${place}: ${text(`${sentence} ${help}`)}`;
  });
  // A query that fails or has a warning is among the findings.
  const unproven = queries
    .filter(({ status }) => status === 'empty' || status === 'unchecked')
    .map(({ widget, status, reason }) => text(`"${widget}" is ${status}. ${reason ?? ''}`));
  return [...found, ...unproven, ...skippedSteps(findings).map(text)];
}
