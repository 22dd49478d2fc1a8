import { drawPairs } from "../data.ts";
import { wilcoxSuite } from "../wilcox-suite.ts";

export default wilcoxSuite((random) => {
  const { x, y } = drawPairs(random, { most: random() < 0.2 ? 5000 : 500 });
  return random() < 0.6 ? { x, y, paired: true } : { x };
});
