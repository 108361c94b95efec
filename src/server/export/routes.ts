import { Router } from "express";
import type { Analysis } from "../../analysis/analysis.js";

/** Mounted at `/export`. */
export function exportRoutes(_analysis: Analysis): Router {
  return Router();
}
