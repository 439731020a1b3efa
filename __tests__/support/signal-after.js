// Preloaded into the executable. It sends the process a real signal at an exact moment, which no
// timer could: SIGNAL_AFTER="SIGINT renameSync 2" fires once the second file is in place.
import fs from "node:fs";

const [signal, operation, count] = process.env.SIGNAL_AFTER.split(" ");
const original = fs[operation];
let calls = 0;

fs[operation] = (...args) => {
  const result = original(...args);
  calls += 1;
  if (calls === Number(count)) process.kill(process.pid, signal);
  return result;
};
