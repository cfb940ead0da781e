// A signature is shown on a canvas, since a strict CSP allows no `data:` image.
import { isSignature, PNG_PREFIX } from '../../../catalog/fields/types/signature.js';

export const [WIDTH, HEIGHT] = [900, 300];

/** The same in every theme, since the picture goes to people who have none. */
const [PAPER, INK] = ['#fff', '#111827'];

/** By canvas, the value that it shows or is about to. */
const shown = new WeakMap<HTMLCanvasElement, unknown>();

export function penOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  return Object.assign(pen, {
    fillStyle: INK,
    strokeStyle: INK,
    lineWidth: 5,
    lineCap: 'round',
    lineJoin: 'round',
  });
}

export function wipe(canvas: HTMLCanvasElement): void {
  Object.assign(penOf(canvas), { fillStyle: PAPER }).fillRect(0, 0, WIDTH, HEIGHT);
}

/** What is on the canvas, as a value. */
export function pictureOf(canvas: HTMLCanvasElement): string {
  const picture = canvas.toDataURL('image/png');
  shown.set(canvas, picture);
  return picture;
}

export function writeName(canvas: HTMLCanvasElement, name: string): void {
  wipe(canvas);
  const pen = penOf(canvas);
  const fontOf = (size: number): string =>
    `italic ${size}px 'Segoe Script', 'Snell Roundhand', Georgia, serif`;
  const [largest, room] = [HEIGHT / 3, WIDTH * 0.9];
  pen.font = fontOf(largest);
  pen.font = fontOf(largest * Math.min(1, room / pen.measureText(name).width));
  Object.assign(pen, { textAlign: 'center', textBaseline: 'middle' }).fillText(name, WIDTH / 2, HEIGHT / 2);
}

/** Makes a canvas of `WIDTH` by `HEIGHT` show a value. It stays blank for anything that is no signature. */
export async function showSignature(canvas: HTMLCanvasElement, value: unknown): Promise<void> {
  if (shown.has(canvas) && shown.get(canvas) === value) return;
  shown.set(canvas, value);
  wipe(canvas);
  if (!isSignature(value)) return;
  const bytes = Uint8Array.from(atob(value.slice(PNG_PREFIX.length)), (each) => each.charCodeAt(0));
  const image = await createImageBitmap(new Blob([bytes])).catch(() => undefined);
  if (!image || shown.get(canvas) !== value) return;
  const scale = Math.min(WIDTH / image.width, HEIGHT / image.height);
  const [width, height] = [image.width * scale, image.height * scale];
  penOf(canvas).drawImage(image, (WIDTH - width) / 2, (HEIGHT - height) / 2, width, height);
}
