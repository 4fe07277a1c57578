import type { Every } from '@ledgerfold/calendar';
import type { Random } from '@ledgerfold/generator';
import { oneIn } from './choices.js';
import { TOKENS } from './specimen/words.js';

export function everyOf(random: Random): Every {
  return random.pick(['day', 'month', 'year'] as const);
}

export function tokensOf(random: Random): string[] | undefined {
  return oneIn(random, 3) ? ['T7', ...TOKENS.filter(() => oneIn(random, 2))] : undefined;
}
