import type { Located } from '../../dashboard/layout.js';
import type {
  GeomapAggregation,
  GeomapFieldConfig,
  WidgetsDynamic,
} from '../../dashboard/model.js';
import { listAt, type PlanContext } from '../context.js';
import type { Draft } from '../draft.js';
import type { PlanWidget } from '../format.js';
import { outputOf } from '../output.js';
import { gradient } from '../palette.js';
import { QUERY_KEYS, type WidgetCompiler } from '../widgets/compiler.js';
import { DYNAMIC_KEYS, numberFormat, visualizing, type Source } from './definition.js';
import { columnField, nameOf, namedField } from './fields.js';

/** Columns that need no key to be recognised. */
const USUAL_NAMES = {
  latitude: /^lat(itude)?$/i,
  longitude: /^(lon|lng|long|longitude)$/i,
  region: /^(aws_?|cloud_?)?region$/i,
};

type Place = keyof typeof USUAL_NAMES;
type Places = Partial<Record<Place, Located<string>>>;

export const geomap: WidgetCompiler<WidgetsDynamic> = {
  keys: [
    ...QUERY_KEYS,
    ...DYNAMIC_KEYS,
    'unit',
    'customUnit',
    'decimals',
    'colors',
    'latitude',
    'longitude',
    'region',
  ],
  namesSeries: false,
  compile: visualizing(({ widget, context }, source) => {
    const { node, pointer } = widget;
    const places = placesOf(widget, source);
    const colorRange =
      node.colors && gradient({ node: node.colors, pointer: `${pointer}/colors` }, context);
    const map = {
      config: configOf(places, source, context),
      aggregation: aggregationOf(places, source, context),
      color: colorRange ? { colorRange } : { size: 'COLOR_SOLID_TYPE_BLUE' as const },
      ...numberFormat(widget),
    };
    return { promqlType: 'instant', listsRows: true, visualization: { geomap: map } };
  }),
};

function placesOf({ node, pointer }: Located<PlanWidget>, { query }: Source): Places {
  const columns = outputOf(query) ?? [];
  function find(place: Place): Located<string> | undefined {
    const stated = node[place];
    if (stated !== undefined) return { node: stated, pointer: `${pointer}/${place}` };
    const column = columns.find(({ keys }) => USUAL_NAMES[place].test(keys.at(-1) ?? ''));
    return column && { node: nameOf(column), pointer: query.text.pointer };
  }
  const [latitude, longitude] = [find('latitude'), find('longitude')];
  return latitude && longitude && !node.region
    ? { latitude, longitude }
    : { region: find('region') };
}

function configOf(
  { latitude, longitude, region }: Places,
  { query }: Source,
  context: PlanContext,
): Draft<GeomapFieldConfig> {
  if (region) return { awsRegionConfig: { awsRegionField: namedField(region, query, context) } };
  if (latitude && longitude) {
    return {
      coordinateConfig: {
        latitudeField: namedField(latitude, query, context),
        longitudeField: namedField(longitude, query, context),
      },
    };
  }
  const help = 'Name the columns in latitude and longitude, or a column of AWS regions in region.';
  if (query.readable)
    context.fail(
      query.text.pointer,
      'A map needs a place in each row, and this query does not say where it is.',
      help,
    );
  return {};
}

/** Rows that hold a number, such as a count for each place, are added up. Others are counted. */
function aggregationOf(
  places: Places,
  { node, pointer, query }: Source,
  context: PlanContext,
): Draft<GeomapAggregation> {
  const [stated] = listAt(node.value, `${pointer}/value`);
  if (stated) return { sum: { field: namedField(stated, query, context) } };
  const taken = Object.values(places).map((place) => place?.node);
  const column = outputOf(query)?.find(
    (each) => each.role === 'value' && !taken.includes(nameOf(each)),
  );
  return column ? { sum: { field: columnField(column, query, context) } } : { count: {} };
}
