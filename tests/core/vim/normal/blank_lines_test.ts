import { editing } from "../../harness.ts";

const jute = { preset: "jute" };

editing("]<Space> adds lines below, and the cursor stays", "a‸b\nc", "2] ", "a‸b\n\n\nc", jute);
editing("[<Space> adds them above, and . repeats it", "‸ab", "[ .", "\n\n‸ab", jute);
