import { projectExhibitLife } from "../../methods/exposure/exhibit-life.js";
import { revalueClasses, revalueNetAssets, revalueViews } from "../../methods/exposure/revalue.js";
import { defineTask } from "../../runtime/task.js";

export const exhibitLifeTask = defineTask(import.meta.url, "exhibitLifeTask", projectExhibitLife);
export const classesTask = defineTask(import.meta.url, "classesTask", revalueClasses);
export const netAssetsTask = defineTask(import.meta.url, "netAssetsTask", revalueNetAssets);
export const viewsTask = defineTask(import.meta.url, "viewsTask", revalueViews);
