const TWO_WORDS = /[a-z]{2},? [a-z]/i;

/** @typedef {{ type: string, value?: unknown, quasis?: { value: { raw: string } }[] }} BabelNode */

/** @param {BabelNode} node @returns {string} */
function textOf({ type, value, quasis = [] }) {
  return type === 'StringLiteral' ? String(value) : quasis.map((part) => part.value.raw).join('x');
}

/** A Stryker plugin that leaves sentences alone: their wording loses nobody's dashboard. */
export const strykerPlugins = [
  {
    kind: 'Ignore',
    name: 'messages',
    value: {
      /** @param {{ node: BabelNode }} path @returns {string | undefined} */
      shouldIgnore: ({ node }) =>
        TWO_WORDS.test(textOf(node)) ? 'The text of a message' : undefined,
    },
  },
];
