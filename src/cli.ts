#!/usr/bin/env node
import { buffer } from 'node:stream/consumers';
import { main } from './cli/main.js';

// A reader such as `head` may leave early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

process.exitCode = await main(process.argv.slice(2), {
  cwd: process.cwd(),
  stdin: process.stdin.isTTY ? undefined : () => buffer(process.stdin),
  stdinChunks: () => process.stdin,
  stdout: (text) => process.stdout.write(text),
  stderr: (text) => process.stderr.write(text),
});
