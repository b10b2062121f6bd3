package qaprlt2.io;

/** How distances follow from coordinates. */
public enum Metric {
  /** Along the axes, as in corridors and aisles. */
  MANHATTAN,
  /** In a straight line. */
  EUCLIDEAN
}
