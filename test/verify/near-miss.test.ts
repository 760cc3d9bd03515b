import { expect, it } from 'vitest';
import { nearMissOf } from '../../src/verify/near-miss.js';

it.each([
  ['chekout', 'checkout'],
  ['paymnts', 'payments'],
  ['stagging', 'staging'],
  ['crat', 'cart'],
  ['Prod', 'prod'],
  ['get', 'GET'],
  ['production', 'prod'],
  ['warn', 'warning'],
  ['order_service', 'order-service'],
  ['/api/odrers', '/api/orders'],
  ['notifcatons', 'notifications'],
])('%s was meant to be %s', (wanted, real) =>
  expect(nearMissOf(wanted, ['other', real])).toBe(real),
);

it.each([
  ['503', '500'],
  ['0.25', '02.5'],
  ['pod-3', 'pod-2'],
  ['us-east-1', 'us-west-1'],
  ['zone-c', 'zone-b'],
  ['PUT', 'POST'],
  ['SET', 'GET'],
  ['/pay/refund', '/pay'],
  ['unavailable', 'available'],
  ['failure', 'success'],
  ['', 'prod'],
])('%s is no mistake for %s', (wanted, real) => expect(nearMissOf(wanted, [real])).toBeUndefined());
