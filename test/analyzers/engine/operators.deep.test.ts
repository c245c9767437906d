import { testOperatorRuns } from "./operator-runs.js";

testOperatorRuns(1);
