#!/usr/bin/env node
/**
 * Starts the bundled command from the bytecode that the build saved: for a small file, compiling would take longer than
 * all the rest. It is built as CommonJS, since Node's loader of ES modules is slow to start too.
 */
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

/** Set by the build. The name holds a hash of the content, as V8 matches bytecode to its source by length alone. */
declare const BUNDLE: string;

const filename = join(__dirname, BUNDLE);
/** Any other Node finds none, and compiles as usual. */
const saved = `${filename}.${process.version}-${process.platform}-${process.arch}.bytecode`;
const cachedData = existsSync(saved) ? readFileSync(saved) : undefined;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });

if (process.env.ARCROSS_SAVE_BYTECODE) {
  process.on('exit', (): void => {
    const draft = `${saved}.${process.pid}`;
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, saved);
  });
}
script.runInThisContext()(require, pathToFileURL(filename).href);
