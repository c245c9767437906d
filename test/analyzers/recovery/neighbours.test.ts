import { testBadLines } from "./bad-lines.js";

testBadLines(11);
