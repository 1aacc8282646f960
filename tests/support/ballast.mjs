// Sees into the package's WebAssembly instances, to fill their memory and to measure it. Import it first.

/** The exports of each instance that is alive, oldest first. */
const made = [];
const { Instance } = WebAssembly;
WebAssembly.Instance = function watched(...parts) {
  const instance = new Instance(...parts);
  made.push(new WeakRef(instance.exports));
  return instance;
};

export const liveInstances = () => made.map((each) => each.deref()).filter(Boolean);

/** Takes all the memory that is left, and returns the blocks in the order of their addresses. */
export function fill({ malloc }, size) {
  const blocks = [];
  for (let block = malloc(size); block; block = malloc(size)) blocks.push(block);
  return blocks.sort((a, b) => a - b);
}

/** How many of the smallest blocks fit. Any leak lowers it. */
export function room(exports) {
  // Blocks lie less densely while the heap still grows, so only a second filling counts.
  for (const block of fill(exports, 1)) exports.free(block);
  const blocks = fill(exports, 1);
  for (const block of blocks) exports.free(block);
  return blocks.length;
}
