/** A file that has this at its top, as a title or on its first page, marks the store as simulated. */
export const SIMULATED_MARK = "SIMULATED DATA made up by lifepanel";
