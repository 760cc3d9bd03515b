import { createHash } from 'node:crypto';
import { customAlphabet } from 'nanoid';

// These derivations are frozen: a change would give every deployed dashboard a twin.

const ID_ALPHABET = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
export const DASHBOARD_ID_LENGTH = 21;

const digest = (parts: unknown[]): Buffer =>
  createHash('sha256')
    .update(JSON.stringify(['cx-dashboards', ...parts]))
    .digest();

/** Letters and digits only, so that an id never looks like a flag. */
export const mintDashboardId = customAlphabet(ID_ALPHABET, DASHBOARD_ID_LENGTH);

export const deriveDashboardId = (folder: string[], name: string): string =>
  idFrom(['dashboard', folder, name]);

export const deriveInstanceId = (planId: string, instance: string[]): string =>
  idFrom(['instance', planId, instance]);

function idFrom(parts: unknown[]): string {
  const bytes = digest(parts).subarray(0, DASHBOARD_ID_LENGTH);
  return Array.from(bytes, (byte) => ID_ALPHABET.charAt(byte % ID_ALPHABET.length)).join('');
}

/** A UUID for a part of a dashboard. It carries version 4's bits, which every UUID validator accepts. */
export function deriveInnerId(dashboardId: string, identity: (string | number)[]): string {
  const bytes = digest([dashboardId, ...identity]).subarray(0, 16);
  bytes.writeUInt8((bytes.readUInt8(6) & 0x0f) | 0x40, 6);
  bytes.writeUInt8((bytes.readUInt8(8) & 0x3f) | 0x80, 8);
  return bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

export const isUuid = (text: string): boolean =>
  /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
