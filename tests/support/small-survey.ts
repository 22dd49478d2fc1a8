/** Twelve homes in six towns of three regions. Region "W" has one town, and `y` has one gap. */
export const SMALL_SURVEY = {
  region: ["N", "N", "N", "N", "N", "N", "S", "S", "S", "S", "W", "W"],
  town: [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6],
  home: [1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2],
  towns: [10, 10, 10, 10, 10, 10, 8, 8, 8, 8, 4, 4],
  homes: [5, 5, 9, 9, 2, 2, 6, 6, 7, 7, 3, 3],
  w: [8, 9, 15, 14, 3, 4, 12, 12, 14, 13, 6, 7],
  y: [31, 45, 52, NaN, 28, 39, 61, 47, 55, 70, 22, 36],
  event: [0, 1, 1, 1, 0, 0, 1, 0, 1, 1, 0, 0],
};
