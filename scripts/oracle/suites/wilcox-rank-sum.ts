import { drawGroups } from "../data.ts";
import { wilcoxSuite } from "../wilcox-suite.ts";

export default wilcoxSuite((random) => {
  const [x, y] = drawGroups(random, 2);
  return { x, y };
});
