import { isObject, own } from './json.js';

/** A JSON Pointer (RFC 6901), such as `/layout/sections/0`. The root is the empty string. */
export type Pointer = string;

export function childPointer(parent: Pointer, key: string | number): Pointer {
  const isPlain = typeof key === 'number' || !/[~/]/.test(key);
  return `${parent}/${isPlain ? key : key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

export function parentPointer(pointer: Pointer): Pointer {
  return pointer.slice(0, Math.max(0, pointer.lastIndexOf('/')));
}

export function segmentsOf(pointer: Pointer): string[] {
  const segments = pointer.split('/').slice(1);
  return pointer.includes('~')
    ? segments.map((each) => each.replaceAll('~1', '/').replaceAll('~0', '~'))
    : segments;
}

export function isWithin(pointer: Pointer, ancestor: Pointer): boolean {
  return pointer === ancestor || pointer.startsWith(`${ancestor}/`);
}

export function valueAt(root: unknown, pointer: Pointer): unknown {
  return segmentsOf(pointer).reduce<unknown>((node, segment) => {
    if (Array.isArray(node)) return node[Number(segment)];
    return isObject(node) ? own(node, segment) : undefined;
  }, root);
}
