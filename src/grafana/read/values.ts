import { asList, isObject, type Json, type JsonObject } from '../../util/json.js';

// Generators and old releases write numbers as text, text as numbers, and nothing as null or "".

export function numberIn(value: Json | undefined): number | undefined {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

export function textIn(value: Json | undefined): string | undefined {
  const isText = typeof value === 'string' || typeof value === 'number';
  return (isText && String(value)) || undefined;
}

export const isOn = (value: Json | undefined): boolean => value === true || value === 'true';

export const listIn = (value: Json | undefined): JsonObject[] =>
  asList(value).filter((item): item is JsonObject => isObject(item));

/** The same object without its undefined members. */
export const defined = (members: Record<string, Json | undefined>): JsonObject =>
  Object.fromEntries(
    Object.entries(members).filter((member): member is [string, Json] => member[1] !== undefined),
  );
