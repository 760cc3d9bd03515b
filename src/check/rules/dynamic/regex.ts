import { definitionsOf, located, type Located } from '../../../dashboard/layout.js';
import type { TableRule, Visualization } from '../../../dashboard/model.js';
import { re2Fault } from '../../../util/regex.js';
import type { Rule } from '../../rule.js';
import { promql, widget } from './examples.js';

type Pattern = Located<string | undefined>;

const table = (regex: string): string =>
  widget(
    promql('sum by (pod) (up)'),
    `"table": { "rules": [{ "name": "Pods", "ruleScope": { "regex": "${regex}" } }] }`,
  );

export const dynamicRegex: Rule = {
  id: 'dynamic/regex',
  level: 'warning',
  why: "A table's rule or a card's mapping matches nothing if its regex does not compile.",
  example: { in: 'jsonWidget', wrong: table('(pod'), right: table('(pod)') },
  *check({ widgets }) {
    for (const { node, pointer: body } of definitionsOf(widgets, 'dynamic')) {
      const patterns = patternsIn({
        node: node.visualization ?? {},
        pointer: `${body}/visualization`,
      });
      for (const { node: pattern, pointer } of patterns) {
        // Which dialect the web app uses is not confirmed, so either will do.
        const fault = pattern && !isJavaScriptRegex(pattern) && re2Fault(pattern);
        if (!fault) continue;
        const help = 'Put a backslash before a character that stands for itself.';
        yield { pointer, message: `This regex does not compile: ${fault}`, help };
      }
    }
  },
};

function patternsIn({ node: { table, statCard }, pointer }: Located<Visualization>): Pattern[] {
  const sections = located(
    statCard?.colorLabelMapping?.regex?.sections,
    `${pointer}/statCard/colorLabelMapping/regex/sections`,
  );
  return [
    ...sections.map((section) => ({
      node: section.node.value,
      pointer: `${section.pointer}/value`,
    })),
    ...located(table?.rules, `${pointer}/table/rules`).flatMap(rulePatterns),
  ];
}

function rulePatterns({ node: rule, pointer }: Located<TableRule>): Pattern[] {
  const inProperties = located(rule.properties, `${pointer}/properties`).flatMap((property) => {
    const { regexExtract, valuesMapping } = property.node.definition ?? {};
    const base = `${property.pointer}/definition`;
    const inMappings = located(valuesMapping?.mappings, `${base}/valuesMapping/mappings`)
      .filter(({ node }) => node.type?.endsWith('REGEX'))
      .map((each) => ({ node: each.node.inputValue, pointer: `${each.pointer}/inputValue` }));
    return [{ node: regexExtract, pointer: `${base}/regexExtract` }, ...inMappings];
  });
  return [{ node: rule.ruleScope?.regex, pointer: `${pointer}/ruleScope/regex` }, ...inProperties];
}

function isJavaScriptRegex(pattern: string): boolean {
  try {
    new RegExp(pattern);
    return true;
  } catch {
    return false;
  }
}
