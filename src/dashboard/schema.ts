import { PackageSchema } from '../source/schema.js';

export const dashboardSchema = new PackageSchema('dashboard');
