import { testRefactorings } from "./refactorings.js";

testRefactorings(400);
