const DECIMAL_TEXT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i;

const powersOfTen: bigint[] = [];

function tenTo(exponent: number): bigint {
  return (powersOfTen[exponent] ??= 10n ** BigInt(exponent));
}

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** An exact, immutable decimal number: `units / 10 ** scale`. */
export class Decimal {
  static readonly ZERO: Decimal = new Decimal(0n);
  static readonly ONE: Decimal = new Decimal(1n);

  readonly units: bigint;
  /** Never negative. */
  readonly scale: number;

  constructor(units: bigint, scale = 0) {
    this.units = scale < 0 ? units * tenTo(-scale) : units;
    this.scale = Math.max(scale, 0);
  }

  /** Reads forms such as `-1.50`, `.5`, `5.` and `1.98e-6`; gives `undefined` for other text. */
  static parse(text: string): Decimal | undefined {
    const match = DECIMAL_TEXT.exec(text);
    if (!match) return undefined;
    const [, sign = '', whole = '', fraction = '', exponent = 0] = match;
    return new Decimal(BigInt(sign + whole + fraction), fraction.length - Number(exponent));
  }

  /** Like `parse`, but throws if the text is not a number. */
  static from(text: string): Decimal {
    const value = Decimal.parse(text);
    if (!value) throw new RangeError(`${JSON.stringify(text)} is not a decimal number`);
    return value;
  }

  get sign(): -1 | 0 | 1 {
    if (this.units === 0n) return 0;
    return this.units < 0n ? -1 : 1;
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.#unitsAt(scale) + other.#unitsAt(scale), scale);
  }

  minus(other: Decimal): Decimal {
    return this.plus(other.negated());
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.units * other.units, this.scale + other.scale);
  }

  /** The quotient to `places` decimals, halves rounded away from zero. */
  dividedBy(divisor: Decimal, places: number): Decimal {
    const numerator = magnitude(this.units) * tenTo(divisor.scale + places);
    const denominator = magnitude(divisor.units) * tenTo(this.scale);
    const rounded = (2n * numerator + denominator) / (2n * denominator);
    return new Decimal(this.sign === divisor.sign ? rounded : -rounded, places);
  }

  /** Exactly `places` decimals, halves rounded away from zero. */
  toFixed(places: number): string {
    return this.dividedBy(Decimal.ONE, places).#digits();
  }

  /** Every digit, with no exponent and no trailing zero: equal values give equal text. */
  toString(): string {
    return this.#digits(true);
  }

  /** So that `a < b` compares the nearest doubles, and not texts. Only `minus` compares exactly. */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'number' ? Number(this.toString()) : this.toString();
  }

  toJSON(): string {
    return this.toString();
  }

  #unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * tenTo(scale - this.scale);
  }

  #digits(dropsZeros = false): string {
    const digits = String(magnitude(this.units)).padStart(this.scale + 1, '0');
    const point = digits.length - this.scale;
    let end = digits.length;
    while (dropsZeros && end > point && digits[end - 1] === '0') end--;
    const fraction = end === point ? '' : `.${digits.slice(point, end)}`;
    return (this.units < 0n ? '-' : '') + digits.slice(0, point) + fraction;
  }
}
