#!/usr/bin/env node
import { program } from '../dist/launch.js';

await program.runCommandLine(process.argv.slice(2));
