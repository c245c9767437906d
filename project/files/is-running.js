// Plain JavaScript, since the build uses it too.

/**
 * Whether a process of this id exists, which tells a live writer's lock or temporary file from a killed one's.
 * @param {number} pid
 * @returns {boolean}
 */
export function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === "EPERM";
  }
}
