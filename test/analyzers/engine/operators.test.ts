import { testOperatorRuns } from "./operator-runs.js";

testOperatorRuns(23);
