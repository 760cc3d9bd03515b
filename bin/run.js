#!/usr/bin/env node
import module from 'node:module';

// From version 22 on, Node can keep compiled code for the next start. It must be told before that code loads.
module.enableCompileCache?.();

const { main } = await import('../dist/cli/main.js');
await main(process.argv.slice(2));
