/** A desktop window hides what is behind it, whatever its alpha channel holds. Over black, a canvas does too. */
export function makeOpaque(canvas: HTMLCanvasElement): void {
  canvas.style.backgroundColor = 'black';
}
