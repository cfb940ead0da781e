// Runs commands at the same time, prints the output of each in one piece, and fails if any does.
import { exec } from 'node:child_process';

/**
 * @param {string} command
 * @returns {Promise<string>} Its output if it has failed, to be printed last, where the reader looks.
 */
function run(command) {
  const start = Date.now();
  console.log(`Started: ${command}`);
  return new Promise((resolve) => {
    exec(`(${command}) 2>&1`, { maxBuffer: Infinity }, (failure, output) => {
      const seconds = Math.round((Date.now() - start) / 1000);
      const report = `${output}${failure ? 'Failed' : 'Passed'} in ${seconds} s: ${command}\n`;
      if (!failure) process.stdout.write(report);
      resolve(failure ? report : '');
    });
  });
}

const failures = (await Promise.all(process.argv.slice(2).map(run))).join('');
process.stderr.write(failures);
process.exitCode = failures ? 1 : 0;
