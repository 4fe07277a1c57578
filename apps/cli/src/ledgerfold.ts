import { guessForks } from './early-forks.js';

guessForks(process.argv.slice(2));
void import('./main.js').then(({ main }) => main());
