import { testRandomDamage } from "./random-damage.js";

testRandomDamage(4);
