/** The limits that a container or a cluster sets on a process, from the files in which Linux shows them. */

/** Undefined if there is no such file. */
export type FileReader = (path: string) => string | undefined;

/** The cores' worth of time that the process's control groups allow, rounded up. Each group above it sets a limit too. */
export function cpuQuota(read: FileReader): number {
  let least = Infinity;
  for (const line of read('/proc/self/cgroup')?.split('\n') ?? []) {
    const [, controllers, path] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
    if (controllers !== '' && !controllers?.split(',').includes('cpu')) continue;
    const steps = path.split('/').filter(Boolean);
    for (let depth = steps.length; depth >= 0; depth--) {
      const folder = ['/sys/fs/cgroup', controllers, ...steps.slice(0, depth)].filter(Boolean).join('/');
      const [quota, period] = controllers
        ? [read(`${folder}/cpu.cfs_quota_us`), read(`${folder}/cpu.cfs_period_us`)]
        : (read(`${folder}/cpu.max`)?.split(' ') ?? []);
      // No limit is written as "max" or -1.
      const cores = Number(quota) / Number(period);
      if (cores > 0) least = Math.min(least, Math.ceil(cores));
    }
  }
  return least;
}

/** The bytes that `ulimit -v` allows. */
export function addressLimit(read: FileReader): number {
  return Number(/^Max address space +(\d+)/m.exec(read('/proc/self/limits') ?? '')?.[1] ?? Infinity);
}
