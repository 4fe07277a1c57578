export const HEADER = 'timestamp,transaction_type,token,amount\n';

export const balancesOf = ({ holdings }) =>
  Object.fromEntries(holdings.map(({ token, balance }) => [token, String(balance)]));

export const secondsAt = (time) => Date.parse(time) / 1000;
