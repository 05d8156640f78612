// Writes the hand-in line. `hand_in.rs` defines it, and reads it.

const BASE_32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
// The marks are put together from pieces, so that a sheet that is handed in whole does not seem to hold a line.
const LINE_VERSION = "ADDTREE1";
const [BEGIN_MARK, END_MARK] = ["BEGIN", "END"].map((word) => `${LINE_VERSION}-${word}`);

/** @param {string} text */
const bytesOf = (text) => [...new TextEncoder().encode(text)];

/** @param {string} text */
function base32(text) {
  const bits = bytesOf(text).map((byte) => byte.toString(2).padStart(8, "0"));
  const digits = bits.join("").match(/.{1,5}/g) ?? [];
  return digits.map((digit) => BASE_32[parseInt(digit.padEnd(5, "0"), 2)]).join("");
}

/** @param {string} text */
function crc32(text) {
  let remainder = ~0;
  for (const byte of bytesOf(text)) {
    remainder ^= byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  }
  return (~remainder >>> 0).toString(16).toUpperCase().padStart(8, "0");
}

/**
 * @param {string} sheet The sheet's identity.
 * @param {string[]} answers One for each question.
 */
export function handInLine(sheet, answers) {
  // Half of a surrogate pair is no Unicode text, so it becomes U+FFFD.
  const encoded = base32(JSON.stringify(answers.map((answer) => answer.replace(/\p{Surrogate}/gu, "\ufffd"))));
  return [BEGIN_MARK, sheet, encoded, crc32(sheet + encoded), END_MARK].join("-");
}
