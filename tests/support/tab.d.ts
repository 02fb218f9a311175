/** The little that the tour asks of a browser which Playwright cannot drive. */
export interface Tab {
  open(address: string): Promise<unknown>;
  /** Turns to the page's first frame, until the next `open`. */
  enterFrame(): Promise<unknown>;
  /** The value of a JavaScript expression in the page. */
  evaluate(expression: string): Promise<unknown>;
  /** Presses the mouse at the first point, and lets go at the second. */
  drag(from: [number, number], to: [number, number]): Promise<unknown>;
  press(key: "ArrowRight" | "PageDown"): Promise<unknown>;
  screenshot(): Promise<Uint8Array>;
  close(): Promise<unknown>;
}
