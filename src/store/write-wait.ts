/** How long a write waits for its turn by default. Apart from `Writers`, so that `--help` loads no database. */
export const WRITE_WAIT_SECONDS = 600;
