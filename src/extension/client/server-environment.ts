/**
 * What the server's process is started with. Left to itself, glibc raises this threshold to 32 MiB, and arrays below
 * it stay with the process once they are freed: hundreds of megabytes after a few large files.
 */
export const SERVER_ENVIRONMENT = { MALLOC_MMAP_THRESHOLD_: String(256 << 10) };
