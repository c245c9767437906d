import { testRandomDamage } from "./random-damage.js";

testRandomDamage(Number(process.env.FUZZ_RUNS ?? 40));
