export { addDays, isDay, utcMidnight } from './days.js';
export { loadZone, loadZones } from './load-zone.js';
export { lastDayOfPeriod, periodAt, type Every, type Period } from './periods.js';
export type { Zone } from './zone.js';
