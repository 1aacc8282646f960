/** What package/in-browser.mjs reports where workers are allowed. */
export const IN_BROWSER = {
  starts: [1, 11],
  range: [49999, 50001],
  usedWorkers: true,
  sharedTheThread: true,
  records: [
    { name: 'a', length: 6 },
    { name: 'b', length: 2 },
  ],
  cutOff: 'BAD_INPUT',
  corrupt: 'BAD_INPUT',
  parikh: 2,
};
