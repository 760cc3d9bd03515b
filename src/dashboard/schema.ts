import { PackageSchema } from '../source/documents/schema.js';

export const dashboardSchema = new PackageSchema('dashboard');
