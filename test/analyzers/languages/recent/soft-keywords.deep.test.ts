import { testSoftKeywords } from "./soft-keywords.js";

testSoftKeywords(1);
