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
  if (pointer.length <= ancestor.length) return pointer === ancestor;
  return pointer[ancestor.length] === '/' && pointer.slice(0, ancestor.length) === ancestor;
}

export function valueAt(root: unknown, pointer: Pointer): unknown {
  let node = root;
  for (const segment of segmentsOf(pointer)) {
    if (Array.isArray(node)) node = node[Number(segment)];
    else if (isObject(node)) node = own(node, segment);
    else return undefined;
  }
  return node;
}
