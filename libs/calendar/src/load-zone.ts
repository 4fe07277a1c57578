import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { createFixedZone, createZone, type Zone } from './zone.js';

const MINUTE_MS = 60_000;
const UTC_NAME = /^(?:(?:Etc\/)?(?:UTC|GMT)|Z)$/i;
const FIXED_OFFSET = /^(?:UTC|GMT)?([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?$/i;

/** Abbreviations that are not IANA names. `Intl` accepts but misreads them: BST is Bangladesh. */
const ABBREVIATION = /^(?!CET|EET|EST|HST|MET|MST|UCT|WET)[A-Z]{2}T$/i;

/** Takes an IANA name such as `Europe/Berlin`, or an offset such as `+05:30` or `UTC-8`. */
export async function loadZone(name = 'UTC'): Promise<Zone> {
  const zone = fixedZone(name) ?? (await loadZones())(name);
  if (zone) return zone;
  throw new LedgerfoldError({
    code: 'USAGE_TIME_ZONE',
    reason: `${quoted(name)} is not a time zone`,
    remedy: 'Give an IANA name such as Europe/Berlin, or an offset such as +05:30.',
  });
}

/** Gives a synchronous `loadZone`, which gives `undefined` for a name that it does not know. */
export async function loadZones(): Promise<(name: string) => Zone | undefined> {
  const { IANAZone } = await import('luxon');
  return (name) => {
    const fixed = fixedZone(name);
    if (fixed || ABBREVIATION.test(name) || !IANAZone.isValidZone(name)) return fixed;
    const zone = IANAZone.create(name);
    return createZone(name, (instant) => Math.round(zone.offset(instant) * MINUTE_MS));
  };
}

function fixedZone(name: string): Zone | undefined {
  if (UTC_NAME.test(name)) return createFixedZone('UTC', 0);
  const [, sign, hours, minutes = 0] = FIXED_OFFSET.exec(name) ?? [];
  const offset = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE_MS;
  return sign ? createFixedZone(name, offset) : undefined;
}
