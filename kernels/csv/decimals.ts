// Reads plain decimals, such as -1.50, by the rules of `CellsBuilder` in src/data/text/cells.ts.
import { firstBytes, isDigit, MINUS, POINT, ZERO } from "./bytes";

/** The code of a plain whole number. A decimal has this code less its number of decimal places. */
const WHOLE_NUMBER = -2;
/** In place of a code: the cell is no plain decimal. */
export const NOT_PLAIN = 0;
/** In place of a code: the cell is too long, or too near a tie in rounding, to be judged here. */
export const UNSURE = 1;

const LONGEST_DECIMAL = 31;
/** 10²² is the last power of ten that a double holds exactly. */
const MOST_DECIMALS = 22;
const EXACT_DIGITS = 15;
const POWERS = memory.data(8 * (MOST_DECIMALS + 1));
const WHOLE_POWERS = memory.data(8 * (MOST_DECIMALS + 1));

for (let power = 0, exact = 1.0, whole: u64 = 1; power <= MOST_DECIMALS; power++) {
  store<f64>(POWERS + 8 * power, exact);
  store<u64>(WHOLE_POWERS + 8 * power, whole);
  exact *= 10;
  whole *= 10;
}

const ZEROS: u64 = 0x3030303030303030;

/** The number that eight digits make, each in a byte. They are joined in twos, fours and eights. */
function numberOfDigits(digits: u64): u64 {
  const twos = (digits * (10 << 8 | 1)) >> 8 & 0x00ff00ff00ff00ff;
  const fours = (twos * (100 << 16 | 1)) >> 16 & 0x0000ffff0000ffff;
  return (fours * (u64(10_000) << 32 | 1)) >> 32;
}

/**
 * The last `count` characters before `end`, up to eight, as the values of digits. Other bytes are
 * 0.
 */
function bytesBefore(end: usize, count: i32): u64 {
  return (load<u64>(end - 8) ^ ZEROS) & ~firstBytes(8 - count);
}

/** The number that the `count` digits before `end` make, of at most 16. */
function digitsBefore(end: usize, count: i32): u64 {
  if (count <= 8) return inline.always(numberOfDigits(bytesBefore(end, count)));
  return inline.always(numberOfDigits(bytesBefore(end - 8, count - 8))) * 100_000_000 +
    inline.always(numberOfDigits(load<u64>(end - 8) ^ ZEROS));
}

/** A bit for each of the 16 bytes from `at` that is not a digit. */
function placesOfOthers(at: usize): i32 {
  // Adding 70 moves the digits, and only them, to the ten greatest signed bytes.
  const moved = i8x16.add(v128.load(at), i8x16.splat(70));
  return i8x16.bitmask(i8x16.gt_s(i8x16.splat(118), moved));
}

/** The upper 26 bits of a double, by Veltkamp's split. */
function upperHalf(value: f64): f64 {
  const scaled = value * 134_217_729;
  return scaled - (scaled - value);
}

/**
 * The double nearest to `digits / power`, or NaN unless it is sure to be that one and to be written
 * with the same digits again. Dekker's product gives the exact remainder of a first division.
 */
function longQuotient(digits: i64, power: f64): f64 {
  const rounded = f64(digits);
  const guess = rounded / power;
  const product = guess * power;
  const guessHigh = upperHalf(guess), guessLow = guess - guessHigh;
  const powerHigh = upperHalf(power), powerLow = power - powerHigh;
  const lost = guessHigh * powerHigh - product + guessHigh * powerLow + guessLow * powerHigh +
    guessLow * powerLow;
  const remainder = rounded - product - lost + f64(digits - i64(rounded));
  const correction = remainder / power;
  const value = guess + correction * (1 + 1e-9);
  const isClear = value === guess + correction * (1 - 1e-9);
  return isClear && abs(remainder - (value - guess) * power) < 0.499_999 ? value : NaN;
}

/** `readDecimal` for a cell that starts with a digit. */
function readUnsigned(start: usize, end: usize, target: usize): i32 {
  const length = i32(end - start);
  if (length > LONGEST_DECIMAL) return UNSURE;
  const others = (placesOfOthers(start) | placesOfOthers(start + 16) << 16) & ((1 << length) - 1);
  const whole = ctz(others | 1 << length);
  const decimals = max(0, length - whole - 1);
  if (others && (others & (others - 1) || load<u8>(start + whole) !== POINT || !decimals)) {
    return NOT_PLAIN;
  }
  if (load<u8>(start) === ZERO && whole > 1) return NOT_PLAIN;
  // A longer whole number may be an identifier.
  if (whole > EXACT_DIGITS) return decimals ? UNSURE : NOT_PLAIN;
  if (decimals > MOST_DECIMALS) return UNSURE;

  const power = load<f64>(8 * decimals, POWERS);
  const units = inline.always(digitsBefore(start + whole, whole));
  let digits = units * load<u64>(8 * decimals, WHOLE_POWERS) +
    inline.always(digitsBefore(end, min(decimals, 16)));
  if (whole + decimals > 18 || decimals > 16) {
    const leading = digitsBefore(end - 16, max(0, decimals - 16));
    if (f64(units) * power + f64(leading) * 1e16 > 9e18) return UNSURE;
    digits += leading * 10_000_000_000_000_000;
  }
  // Up to 15 digits and their power of ten are exact, so the quotient is correctly rounded.
  const isExact = digits < 1_000_000_000_000_000 && decimals <= EXACT_DIGITS;
  const value = isExact ? f64(i64(digits)) / power : longQuotient(i64(digits), power);
  store<f64>(target, value);
  return isNaN(value) ? UNSURE : WHOLE_NUMBER - decimals;
}

/**
 * Writes the number of a cell to `target`, and returns its code, `NOT_PLAIN` or `UNSURE`. A leading
 * zero is not plain, nor is -0, since the text would not come back from the number.
 */
export function readDecimal(start: usize, end: usize, target: usize): i32 {
  const isNegative = load<u8>(start) === MINUS;
  const first = start + usize(isNegative);
  if (!isDigit(load<u8>(first)) || first === end) return NOT_PLAIN;
  const code = inline.always(readUnsigned(first, end, target));
  const bits = load<u64>(target);
  store<u64>(target, bits | u64(isNegative) << 63);
  return !bits && isNegative && code < 0 ? NOT_PLAIN : code;
}

/**
 * `readDecimal` for a cell of one to eight bytes, which one register holds. It is never `UNSURE`.
 */
export function readShortDecimal(end: usize, length: i32, target: usize): i32 {
  const bytes = load<u64>(end - 8) ^ ZEROS;
  let shift = u64(64 - 8 * length);
  const isNegative = u64((bytes >> shift & 0xff) === (MINUS ^ ZERO));
  shift += 8 * isNegative;
  const rest = bytes >> shift;
  // The first must be a digit, and no zero unless the point or nothing follows.
  const isZeroAllowed = shift === 56 || (rest >> 8 & 0xff) === (POINT ^ ZERO);
  if (shift === 64 || (rest & 0xff) > 9 || (!(rest & 0xff) && !isZeroAllowed)) return NOT_PLAIN;

  let digits = rest << shift;
  let decimals = 0;
  // A one in each byte that is no digit.
  const point = ((digits & 0x7f7f7f7f7f7f7f7f) + 0x7676767676767676 | digits) >> 7 &
    0x0101010101010101;
  if (point) {
    decimals = i32(clz(point)) >> 3;
    const isOnePoint = !(point & (point - 1)) && (digits & point * 0xff) === point * (POINT ^ ZERO);
    if (!isOnePoint || !decimals) return NOT_PLAIN;
    digits = digits & -(point << 8) | (digits & (point - 1)) << 8;
  }
  if (!digits && isNegative) return NOT_PLAIN;
  const whole = (inline.always(numberOfDigits(digits)) ^ -isNegative) + isNegative;
  store<f64>(target, f64(i64(whole)) / load<f64>(8 * decimals, POWERS));
  return WHOLE_NUMBER - decimals;
}
