import { userInfo } from "node:os";

export function currentUser(): string | null {
  try {
    return userInfo().username;
  } catch {
    // A container may run under an id that has no name.
    return null;
  }
}
