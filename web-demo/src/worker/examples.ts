// Made-up data. Each is the same every time, so that an address keeps its meaning.

function chances(): () => number {
  let state = 1;
  return () => {
    state = (48271 * state) % 2147483647;
    return state / 2147483647;
  };
}

/** Quiet spells broken by bursts, as 0s and 1s. */
export function burstyBits(): Uint8Array {
  const random = chances();
  let isBurst = false;
  return new Uint8Array(500000).map(() => {
    if (random() < (isBurst ? 1 / 400 : 1 / 12000)) isBurst = !isBurst;
    return random() < (isBurst ? 0.7 : 0.02) ? 0x31 : 0x30;
  });
}

/** Three days of requests that follow the daylight, with now and then a storm of retries. */
export function serverLog(): Blob {
  const random = chances();
  const [start, day] = [Date.UTC(2024, 2, 4), 864e5];
  const lines: string[] = [];
  for (let time = 0, storm = 0; time < 3 * day; ) {
    storm = storm ? storm - 1 : random() < 1 / 4000 ? Math.floor(600 * random()) : 0;
    const usualGap = 4000 / (1 - 0.8 * Math.cos((2 * Math.PI * time) / day));
    time -= (storm ? 120 : usualGap) * Math.log(random());
    lines.push(`${new Date(start + time).toISOString()} GET /search ${storm ? 503 : 200}\n`);
  }
  return new Blob(lines);
}
