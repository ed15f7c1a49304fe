// Text that is too long for its box is set smaller before it is left to scroll.

const SHARES = [0.9, 0.8, 0.72];

export function shrinkToFit(node) {
  node.style.removeProperty("--es-shrink");
  for (const share of SHARES) {
    if (node.scrollHeight <= node.clientHeight + 1) return;
    node.style.setProperty("--es-shrink", share);
  }
}
