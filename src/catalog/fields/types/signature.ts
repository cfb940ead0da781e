import { Unreadable, type TypeDefinition } from '../type-definition.js';

export const SIGNATURE_MESSAGES = {
  sign: 'Draw your signature, or type your name.',
  signAgain: 'Clear this, and sign again.',
  signed: 'Signed',
  drawHere: 'Draw your signature here',
  typeName: 'Or type your full name',
};

export const PNG_PREFIX = 'data:image/png;base64,';

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** In base64: the PNG signature, and the start of its header up to the last byte of "IHDR". */
const PNG_START = 'iVBORw0KGgoAAAANSUhE';

const MOST_CHARACTERS = 1_000_000;
const MOST_PIXELS_A_SIDE = 4096;

/** A white pixel. */
const SAMPLE = `${PNG_PREFIX}iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg==`;

/** Whether it is a PNG that a page can afford to unpack: a small file may claim to be a huge picture. */
export function isSignature(value: unknown): value is string {
  if (
    typeof value !== 'string' ||
    value.length > MOST_CHARACTERS ||
    !value.startsWith(PNG_PREFIX + PNG_START)
  )
    return false;
  const encoded = value.slice(PNG_PREFIX.length);
  if (encoded.length % 4 || !/^[A-Za-z\d+/]{44,}={0,2}$/.test(encoded)) return false;
  const bits = [...encoded.slice(0, 32)]
    .map((each) => BASE64.indexOf(each).toString(2).padStart(6, '0'))
    .join('');
  // The width and the height are bytes 16 to 23.
  const sides = [bits.slice(128, 160), bits.slice(160)].map((side) => parseInt(side, 2));
  return sides.every((side) => side > 0 && side <= MOST_PIXELS_A_SIDE);
}

export const definition: TypeDefinition = {
  description: 'A signature, drawn or typed, as a "data:image/png;base64," text.',
  messages: SIGNATURE_MESSAGES,
  missing: 'sign',
  read: (raw) => (isSignature(raw) ? raw : new Unreadable(['signAgain'])),
  text: () => ['signed'],
  sample: () => SAMPLE,
};
