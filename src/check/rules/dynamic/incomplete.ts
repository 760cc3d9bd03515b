import { definitionsOf } from '../../../dashboard/layout.js';
import { isWithin } from '../../../util/pointer.js';
import type { Rule } from '../../rule.js';
import { field, promql, widget } from './examples.js';

const card = (settings: string): string => widget(promql('sum(up)'), `"statCard": { ${settings} }`);

export const dynamicIncomplete: Rule = {
  id: 'dynamic/incomplete',
  level: 'warning',
  why: 'A card shows its `primaryValue`, and a map never guesses where its places are. A widget with no visualization opens as a table. That is a note, unless its PromQL is not the instant query that a table needs.',
  example: {
    in: 'jsonWidget',
    wrong: card(`"valueFields": [${field('value')}]`),
    right: card(`"primaryValue": { "observationField": ${field('value')} }`),
  },
  *check({ widgets, queries }) {
    for (const { node, pointer: body } of definitionsOf(widgets, 'dynamic')) {
      const { visualization = {} } = node;
      const { statCard, geomap } = visualization;
      const pointer = `${body}/visualization`;
      if (Object.keys(visualization).length === 0 && !node.interpretation) {
        const isRange = queries.some(
          (site) => site.language === 'promql' && !site.instant && isWithin(site.pointer, body),
        );
        const message = 'This widget has no visualization, so it opens as a table';
        yield isRange
          ? {
              pointer,
              message: `${message}, and its PromQL is not an instant query.`,
              help: 'Add one, such as "timeSeriesLinesMulti": {}.',
            }
          : {
              pointer,
              level: 'info',
              message: `${message}.`,
              help: 'Add one, such as "table": {}.',
            };
      }
      if (statCard && (!statCard.primaryValue || statCard.primaryValue.mappedValues)) {
        yield {
          pointer: `${pointer}/statCard/primaryValue`,
          message: statCard.primaryValue
            ? 'primaryValue cannot be mappedValues, since the mapping reads it.'
            : 'This card has no primaryValue to show.',
          help: 'Name a column in primaryValue.observationField.',
        };
      }
      const { coordinateConfig: point, awsRegionConfig: region } = geomap?.config ?? {};
      if (geomap && !(point?.latitudeField && point.longitudeField) && !region?.awsRegionField) {
        yield {
          pointer: `${pointer}/geomap/config`,
          message: 'This map has no config that says where each row is.',
          help: 'Name latitudeField and longitudeField in config.coordinateConfig, or config.awsRegionConfig.awsRegionField.',
        };
      }
    }
  },
};
