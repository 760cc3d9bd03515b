import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CxError } from '../../src/source/findings/errors.js';
import { liveClient } from './account.js';
import { POINTS } from './points/index.js';
import { Scratch } from './scratch.js';

const scratch = new Scratch(liveClient());

beforeAll(() => {
  console.log(`Working in the folder ${scratch.name} at ${scratch.client.credentials.baseUrl}.`);
  return scratch.open();
});
afterAll(() => scratch.remove());

describe.each(Object.entries(POINTS))('%s', (_, points) => {
  for (const point of points) {
    it(point.doubt, async ({ skip }) => {
      if ('byHand' in point) return skip(`By hand: ${point.byHand}`);
      const { text, holds } = await point.ask(scratch).catch((error) => {
        if (error instanceof CxError && error.kind === 'unavailable')
          skip(`Could not find out: ${error.message}`);
        throw error;
      });
      console.log(text);
      expect(holds, `${point.failsIf}. Found: ${text}`).toBe(true);
    });
  }
});
