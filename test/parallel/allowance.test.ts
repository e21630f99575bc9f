import { expect, test } from 'vitest';
import { addressLimit, cpuQuota } from '../../src/parallel/allowance.js';

const ROOT = '/sys/fs/cgroup';

test.each([
  [undefined, {}, Infinity],
  ['0::/\n', { 'cpu.max': 'max 100000\n' }, Infinity],
  ['0::/\n', { 'cpu.max': '150000 100000\n' }, 2],
  ['0::/job/step\n', { 'job/cpu.max': '300000 100000\n', 'job/step/cpu.max': '800000 100000\n' }, 3],
  // Without a namespace of its own, a container sees its group at the root.
  [
    '3:cpu,cpuacct:/docker/1f\n',
    { 'cpu,cpuacct/cpu.cfs_quota_us': '50000\n', 'cpu,cpuacct/cpu.cfs_period_us': '100000\n' },
    1,
  ],
  ['2:cpuset:/\n1:cpu:/\n', { 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '100000\n' }, Infinity],
])('the groups %j with %j allow %d cores', (groups, files, cores) => {
  expect(cpuQuota((path) => (path === '/proc/self/cgroup' ? groups : files[path.slice(ROOT.length + 1)]))).toBe(cores);
});

test('the soft limit on address space is the one that holds', () => {
  const limitOf = (soft: string) =>
    addressLimit(() => `Max file locks  5  5  locks\nMax address space   ${soft}   9000   bytes\n`);
  expect([limitOf('4096'), limitOf('unlimited'), addressLimit(() => undefined)]).toEqual([4096, Infinity, Infinity]);
});
