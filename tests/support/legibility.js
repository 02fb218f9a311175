// Finds text that cannot be read: it lies over other text, or is cut off with no sign that there is more.

/** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */

/**
 * Runs in the page, so it uses nothing from outside itself.
 * @param {string[]} essentials selectors of what must be wholly in view, where it exists
 * @returns {string[]} a line for each fault
 */
export function findFaults(essentials) {
  /** @type {string[]} */
  const faults = [];
  /** @type {(a: Box, b: Box) => Box} */
  const common = (a, b) => ({
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  });
  /** @type {(a: Box, b: Box) => boolean} */
  const losesWidth = (a, b) => a.right - a.left > b.right - b.left + 2;
  /** @type {(a: Box, b: Box) => boolean} */
  const losesHeight = (a, b) => a.bottom - a.top > b.bottom - b.top + 2;

  /** The part of a box that shows, or nothing for text meant only for screen readers. @type {(box: Box, element: Element, text: string) => Box | undefined} */
  function showing(box, element, text) {
    let [seen, isSilent] = [box, false];
    for (let outer = /** @type {Element | null} */ (element); outer; outer = outer.parentElement) {
      const style = getComputedStyle(outer);
      if (style.clipPath !== "none") return undefined;
      if (style.overflow === "visible") continue;
      const inside = common(seen, outer.getBoundingClientRect());
      if (inside.right <= inside.left || inside.bottom <= inside.top) {
        if (style.overflow === "hidden" && style.textOverflow !== "ellipsis") faults.push(`hidden: ${text}`);
        return { left: 0, top: 0, right: 0, bottom: 0 };
      }
      // A box that scrolls has a bar or a shadow, and an ellipsis speaks for itself.
      isSilent ||= style.overflowX === "hidden" && style.textOverflow !== "ellipsis" && losesWidth(seen, inside);
      isSilent ||= style.overflowY === "hidden" && losesHeight(seen, inside);
      seen = inside;
    }
    const inWindow = common(seen, { left: 0, top: 0, right: innerWidth, bottom: innerHeight });
    if (isSilent || losesWidth(seen, inWindow)) faults.push(`clipped: ${text}`);
    return inWindow;
  }

  /** @type {{ box: Box, owner: Node, text: string }[]} */
  const texts = [];
  /** A font's box is taller than its letters. @type {(box: Box, owner: Node, element: Element, text: string) => void} */
  function add({ left, top, right, bottom }, owner, element, text) {
    const slack =
      (bottom - top) * 0.5 - Math.min(bottom - top, Number.parseFloat(getComputedStyle(element).fontSize)) * 0.25;
    const box = showing({ left, right, top: top + slack, bottom: bottom - slack }, element, text);
    if (box && box.right > box.left && box.bottom > box.top) texts.push({ box, owner, text });
  }

  const walker = document.createTreeWalker(
    document.querySelector("dialog[open]") ?? document.body,
    NodeFilter.SHOW_TEXT,
  );
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const [element, text, range] = [node.parentElement, node.textContent?.trim(), document.createRange()];
    if (!text || !element?.checkVisibility({ visibilityProperty: true })) continue;
    range.selectNodeContents(node);
    for (const box of range.getClientRects()) add(box, node, element, text);
  }
  for (const piece of document.querySelectorAll(".stage [data-letter]")) {
    const [label, around] = [getComputedStyle(piece, "::after"), piece.getBoundingClientRect()];
    const [left, top, width, height] = [label.left, label.top, label.width, label.height].map(Number.parseFloat);
    const [x, y] = [around.left + left, around.top + top];
    add(
      { left: x, top: y, right: x + width, bottom: y + height },
      piece,
      piece,
      `label ${piece.getAttribute("data-letter")}`,
    );
  }
  for (const [rank, first] of texts.entries()) {
    for (const second of texts.slice(0, rank)) {
      const { left, top, right, bottom } = common(first.box, second.box);
      // Text that ends in an ellipsis has a second box, over its first.
      if (first.owner === second.owner) continue;
      if (right - left > 2 && bottom - top > 1) faults.push(`overlap: ${second.text} / ${first.text}`);
    }
  }

  for (const selector of essentials) {
    for (const element of document.querySelectorAll(selector)) {
      const box = element.getBoundingClientRect();
      const seen = showing(box, element, selector);
      if (!seen || losesWidth(box, seen) || losesHeight(box, seen)) faults.push(`out of view: ${selector}`);
    }
  }
  return [...new Set(faults)];
}
