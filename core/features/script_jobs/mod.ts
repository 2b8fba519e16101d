/** Vim's jobs and channels (`:help job-functions-details`), on the jobs that builds use. */
import type { Feature } from "../../engine/feature.ts";
import { channelFunctions } from "./channel_functions.ts";
import { jobFunctions } from "./job_functions.ts";

export const scriptJobs: Feature = {
  id: "scriptJobs",
  functions: { ...jobFunctions, ...channelFunctions },
};
