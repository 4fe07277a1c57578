export {
  BalanceReducer,
  reduceBalances,
  type ReducerOptions,
  type Reduction,
} from './balance-reducer.js';
export { Balances, type Balance, type PartialBalances } from './balances.js';
export type { Period, PeriodAt } from './period-finder.js';
